import { z } from 'zod'
import type { SpendCap } from '../../../shared/contract/guards.ts'
import { toUnits } from '../../../shared/money.ts'
import type { LoggedChange } from '../../edits/lookups.ts'
import { stored } from '../../store/stored.ts'
import { guardFields } from '../store.ts'

const money = z.object({ amount: z.string(), currency: z.string() })

/** The guard's claim to a pause. It is recorded before the request is sent. */
const hold = z.object({
  day: z.string(),
  phase: z.enum(['pausing', 'paused', 'resuming']),
  /** The idempotency key of the request that `phase` names. */
  key: z.string(),
  /** Why it is being resumed. */
  reason: z.string().optional(),
  /** Whether VERSE answered the pause. */
  answered: z.boolean(),
  /** The audit entries from `since` on that were there before the pause. */
  since: z.number(),
  known: z.array(z.string()),
})
export type Hold = z.output<typeof hold>

/** A pause that is not the guard's, and that it will never end. */
const otherPause = z.object({
  /** Who made it, to follow "Paused by". */
  by: z.string(),
  /** Set if it may be a cap's in another copy of Placard: the day after which that should end it. */
  dueAfter: z.string().nullable(),
  isOverdue: z.boolean(),
})
export type OtherPause = z.output<typeof otherPause>

const capFields = guardFields.extend({
  cap: money,
  spent: z.object({ day: z.string(), money, at: z.number() }).nullable(),
  /** A cap acts once a day, so whoever resumes the campaign afterwards has the last word. */
  reachedOn: z.string().nullable(),
  hold: hold.nullable(),
  otherPause: otherPause.nullable().default(null),
})
export const storedCap = stored('cap', capFields)
export type Cap = z.output<typeof capFields> & { accountId: string }

export const spentOn = ({ spent }: Cap, day: string) => (spent?.day === day ? spent.money : null)

export function isReached(cap: Cap, day: string): boolean {
  const spent = spentOn(cap, day)
  return spent !== null && toUnits(spent.amount) >= toUnits(cap.cap.amount)
}

/** Whether the cap has yet to act on today's spend. */
export const isPauseDue = (cap: Cap, today: string) =>
  cap.enabled && cap.reachedOn !== today && isReached(cap, today)

export const isOverdue = ({ enabled, otherPause }: Cap) => enabled && otherPause?.isOverdue === true

/** Why the guard's pause should end now, or null while it should last. */
export function reasonToResume(cap: Cap, { day }: Hold, today: string): string | null {
  if (!cap.enabled) return 'the cap was switched off'
  if (today > day) return 'a new day began'
  return spentOn(cap, today) && !isReached(cap, today) ? 'today’s spend is below the cap' : null
}

export const isByToken = ({ actorType }: Pick<LoggedChange, 'actorType'>) =>
  actorType !== 'user' && actorType !== 'system'

/** The changes to the campaign's status that came after the guard set out to pause it. */
export function changesAfter<Change extends { id: string }>(held: Hold, changes: Change[] | null) {
  return (changes ?? []).filter(({ id }) => !held.known.includes(id))
}

/**
 * Whether the campaign's pause is still the guard's own, given the audit log's changes to its
 * status. Without a log, only a pause that VERSE answered is.
 */
export function isOwnPause(held: Hold, changes: Pick<LoggedChange, 'id' | 'actorType'>[] | null) {
  const [first, ...later] = changesAfter(held, changes)
  return first ? later.length === 0 && isByToken(first) : held.answered
}

export function stateOf(cap: Cap, today: string): SpendCap['state'] {
  if (cap.hold && cap.hold.phase !== 'pausing') return 'holding'
  if (!cap.enabled) return 'off'
  return cap.reachedOn === today ? 'reached' : 'watching'
}
