import { z } from 'zod'
import { humanCheck } from '../../../shared/contract/human-checks.ts'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import { LAST_ANSWER_WITHIN_MS, ORDER_CHANGES_FOR_MS } from './assumptions.ts'
import type { Progress } from './wire.ts'

/** A check as it is stored. It belongs to a server, and so outlives an account with that server. */
export const checkSchema = humanCheck.omit({ accountId: true, hasKeys: true, spent: true }).extend({
  /** The escrow that holds its money, if one does. */
  escrow: z.string().nullable(),
  /** The places that nobody had taken at the last poll. */
  remaining: z.number().nullable(),
  // Release 0.2.0 stored none of the fields below.
  rejected: z.int().default(0),
  isFinal: z.boolean().default(false),
  /** The most seconds that its accepted answers can be charged for. Null until it is reported on. */
  chargedSeconds: z.number().nullable().default(null),
  /** How far answers ran past the ordered time, in all. Attentium charges for that too. */
  overrunSeconds: z.number().default(0),
  /** A time by which it had reached its present state, in milliseconds by Attentium's clock. */
  unchangedSince: z.number().nullable().default(null),
})
export type Check = z.output<typeof checkSchema>

const FINAL_POLL_MS = 10 * MINUTE

/** The places that have no accepted answer. */
export const unanswered = (check: Check) => Math.max(0, check.quantity - acceptedOf(check))

/** The places that someone has taken and may still answer. Not knowing, all the unanswered ones. */
export const beingAnswered = (check: Check) =>
  Math.max(0, unanswered(check) - (check.remaining ?? 0))

const hasEnded = ({ status }: Check) => status === 'completed' || status === 'expired'

/** `completed` says that every place was taken. A place can be given back, or answered later. */
export function isRunning(check: Check): boolean {
  if (check.isFinal) return false
  if (check.status === 'completed') return unanswered(check) > 0
  return check.status !== 'expired' && check.status !== 'rejected_tos'
}

/**
 * Whether no answer can still come or be rejected. No status says so: Attentium calls an order
 * completed before it has judged the last answer, and does not show who is still at work.
 */
function isFinal(check: Check, now: number): boolean {
  if (now - (check.unchangedSince ?? now) < LAST_ANSWER_WITHIN_MS) return false
  if (hasEnded(check) && beingAnswered(check) === 0) return true
  const isOld = now >= Date.parse(check.createdAt) + ORDER_CHANGES_FOR_MS
  return isOld && (hasEnded(check) || check.status === 'in_progress')
}

/** `asked` is true where the operator is waiting for the poll. */
export function isDue(check: Check, now: number, asked = false): boolean {
  if (check.checkedAt === null || check.unchangedSince === null) return true
  const checkedAt = Date.parse(check.checkedAt)
  // A look that is dated in the future was taken by a wrong clock, and proves nothing.
  if (checkedAt > now) return true
  if (checkedAt < Date.parse(check.createdAt) + ORDER_CHANGES_FOR_MS) {
    return !check.isFinal || asked || now - checkedAt >= FINAL_POLL_MS
  }
  if (check.isFinal || check.status === 'rejected_tos') return false
  return asked || checkedAt - check.unchangedSince < HOUR || now - checkedAt >= DAY
}

type Timed = { seconds: number | null; at: string | null }

/** The check after a whole report. `answers` are all of its stored answers, the report's included. */
export function withReport(
  before: Check,
  report: Pick<Progress, 'status' | 'remaining'>,
  answers: Timed[],
  now: number,
): Check {
  const { status, remaining } = report
  const { quantity, duration } = before
  const answered = answers.length
  // A rejected answer stays in the list and frees its place, so the two add up to too many.
  const surplus = answered + (remaining ?? 0) - quantity
  const rejected = Math.min(answered, Math.max(before.rejected, surplus))

  // Attentium does not say which were rejected, so the longest are taken to be the accepted ones.
  // It charges the ordered time for an answer that has no time of its own.
  const charged = answers
    .map(({ seconds }) => Math.ceil(seconds || duration))
    .toSorted((a, b) => b - a)
    .slice(0, answered - rejected)

  const isSame =
    status === before.status && remaining === before.remaining && answered === before.answered
  // Only an answer completes an order, and taking a place after it would change the status.
  const lastAnswerAt = status === 'completed' ? answers.at(-1)?.at : null
  const changedBy = Math.min(now, lastAnswerAt ? Date.parse(lastAnswerAt) : now)
  const after = {
    ...before,
    status,
    remaining,
    answered,
    rejected,
    chargedSeconds: charged.reduce((sum, seconds) => sum + seconds, 0),
    overrunSeconds: charged.reduce((sum, seconds) => sum + Math.max(0, seconds - duration), 0),
    unchangedSince: (isSame ? before.unchangedSince : null) ?? changedBy,
  }
  return { ...after, isFinal: isFinal(after, now) }
}
