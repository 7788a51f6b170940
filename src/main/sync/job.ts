import type { Topic } from '../../shared/contract/topics.ts'
import type { ErrorCode } from '../../shared/errors.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { backoffMs } from '../backoff.ts'

export interface JobReport {
  /** What could not be read and was left out, in the operator's words. */
  skipped: string[]
  /** Where more was left out than `skipped` lists. */
  skippedCount?: number
  /** Any other way in which the read is not whole, such as a list cut short, in sentences. */
  gaps?: string[] | undefined
  /** The run went as it should, but the data is no newer for it. */
  fetchedNothing?: boolean
  /** The run left work that a request limit held back, and the next is due within this. */
  againInMs?: number | undefined
  /**
   * Slow work on what the run read, such as fetching old reports. Neither the data's age nor the
   * next run waits for it, though whoever asked for the run does. One runs at a time.
   */
  followUp?: (signal: AbortSignal) => Promise<void>
}

/** Something polled for one account. */
export interface Job {
  name: string
  topic: Topic
  everyMs: number
  /** The interval while its topic is on screen. */
  watchedEveryMs?: number
  /** The soonest that a failed run is tried again, for one of many jobs that fail together. */
  leastBackoffMs?: number
  /** True where nothing is expected yet, so the first run can wait a whole interval. */
  dormant?: boolean
  /** `asked` is true where the operator or a script is waiting for this run. */
  run: (signal: AbortSignal, asked: boolean) => Promise<JobReport | void>
}

export interface Failure {
  code: ErrorCode
  message: string
  retryAfterMs?: number | undefined
  /** How many runs in a row have failed. */
  count: number
}

const FIRST_BACKOFF_MS = 2 * SECOND
const LONGEST_BACKOFF_MS = 5 * MINUTE
const LONGEST_WATCHED_BACKOFF_MS = 30 * SECOND

/** The time from the end of one run to the next. `jitter` is 0 to 1 and only ever adds. */
export function restAfter(
  job: Job,
  state: { watched: boolean; failure: Failure | null; lastRunMs: number; jitter: number },
): number {
  const { watched, failure, lastRunMs, jitter } = state
  const stretch = 1 + jitter / 10
  if (!failure) {
    // A fleet that takes long to read rests in proportion, so that watching it cannot drain the budget.
    const fast = Math.max(job.watchedEveryMs ?? job.everyMs, 3 * lastRunMs)
    return stretch * (watched ? Math.min(fast, job.everyMs) : job.everyMs)
  }
  const longestMs = watched ? LONGEST_WATCHED_BACKOFF_MS : LONGEST_BACKOFF_MS
  const waitMs = backoffMs(
    { firstMs: FIRST_BACKOFF_MS, longestMs },
    failure.count,
    failure.retryAfterMs,
  )
  return stretch * Math.max(waitMs, job.leastBackoffMs ?? 0)
}
