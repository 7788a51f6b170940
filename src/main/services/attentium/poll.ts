import { hasCode, type PlacardError } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import type { JobReport } from '../../sync/job.ts'
import { neverSpent } from './charges.ts'
import { type Client, createClient } from './client.ts'
import type { Context } from './context.ts'
import { type Check, isDue } from './progress.ts'
import type { Progress } from './wire.ts'

const ONE_CHECK_FAILED = ['bad_reply', 'service_error', 'service_rejected'] as const

/** Stores a report, and with it what the check now leaves unspent. */
export function recordProgress(
  { db, store, book }: Context,
  id: string,
  progress: Progress | null,
) {
  return db.transaction(() => {
    const check = store.update(id, progress)
    if (check?.escrow) book.setUnspent(id, { ...check, escrow: check.escrow }, neverSpent(check))
    return check
  })
}

export function readKeyOf({ store }: Context, id: string): string | undefined {
  try {
    return store.keysOf(id)?.readKey
  } catch (error) {
    if (hasCode(error, 'vault_locked', 'vault_damaged', 'vault_missing')) return undefined
    throw error
  }
}

/** Whether the results leave nothing for the order to add to what is stored. */
function isEnough({ store }: Context, check: Check, results: Progress): boolean {
  const { answers, missing, remaining } = results
  if (missing > 0 || remaining === null || answers.length < check.answered) return false
  const stored = store.answers(check.id)
  return answers.every((answer, index) => answer?.at ?? stored[index]?.at)
}

/**
 * The results are the documented route. The order needs no key, and has what they may lack: the
 * free places, and the time that each answer from Attentium's web app really took.
 */
async function fetchProgress(context: Context, client: Client, check: Check, signal?: AbortSignal) {
  const readKey = readKeyOf(context, check.id)
  const results = readKey ? await client.results(check.id, readKey, signal) : null
  if (results && isEnough(context, check, results)) return { progress: results }
  try {
    const order = await client.order(check.id, signal)
    if (order || !results) return { progress: order }
  } catch (error) {
    if (!results || !hasCode(error, ...ONE_CHECK_FAILED)) throw error
  }
  return { progress: results, lacksOrder: true }
}

/** Asks after each check that can still change. One that cannot be read costs only itself. */
export async function pollChecks(
  context: Context,
  origin: string,
  { signal, asked }: { signal?: AbortSignal; asked: boolean },
): Promise<JobReport> {
  const client = createClient(context, origin)
  const now = context.serviceTime.now(origin)
  const due = context.store.ofOrigin(origin).filter((check) => isDue(check, now, asked))
  const skipped: string[] = []
  const gaps: string[] = []
  const failures: PlacardError[] = []
  for (const check of due) {
    const name = `“${check.question}”`
    try {
      const { progress, lacksOrder } = await fetchProgress(context, client, check, signal)
      const stored = recordProgress(context, check.id, progress)
      if (!progress) {
        skipped.push(`${name}, which Attentium no longer has`)
        continue
      }
      const { answers, missing } = progress
      const expected = Math.max(answers.length + missing, stored?.answered ?? 0)
      if (answers.length < expected) {
        gaps.push(`Attentium listed ${answers.length} of ${plural(expected, 'answer')} to ${name}.`)
      } else if (lacksOrder || progress.remaining === null) {
        gaps.push(
          `Attentium did not give the free places and viewing times of ${name}, so its cost is taken as the most that it can be.`,
        )
      }
      if (answers.includes(null)) skipped.push(`an answer to ${name}`)
    } catch (error) {
      if (!hasCode(error, ...ONE_CHECK_FAILED)) throw error
      failures.push(error)
      skipped.push(`${name}: ${error.message}`)
    }
  }
  if (failures[0] && failures.length === due.length) throw failures[0]
  return { skipped, gaps }
}
