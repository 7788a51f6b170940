import type { SyncState } from '../../shared/contract/accounts.ts'
import { explained, hasCode } from '../../shared/errors.ts'
import { toInstant } from '../../shared/time.ts'
import type { Announcer } from '../announcer.ts'
import { cancelled, type Clock } from '../clock.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'
import { type Failure, type Job, type JobReport, restAfter } from './job.ts'
import { lastSyncs, noteSync, type SyncRecords } from './last-syncs.ts'
import { describeShortfall, shortfallOf, trackShortfall } from './shortfall.ts'

export interface PollerParts extends SyncRecords {
  clock: Clock
  log: Log
  changes: Announcer
  host?: Pick<Host, 'brief'>
}

/** Runs one job for one account, again and again, never twice at once. */
export interface Poller {
  job: Job
  state: () => SyncState
  /** Why the rows that it keeps may not be all that the service holds. */
  warnings: () => string[]
  /** Resolves when a run that began after this call has ended, and throws if it failed. */
  runNow: () => Promise<void>
  /** Brings the next run forward to at most `ms` from now, or from the end of a run in progress. */
  runWithin: (ms: number) => void
  /** Works out the next run again, because the topic came on screen. */
  replan: () => void
  stop: () => Promise<void>
}

export function startPoller(
  parts: PollerParts,
  accountId: string,
  job: Job,
  isWatched: () => boolean,
  firstAfterMs: number,
): Poller {
  const { clock, log, changes, host } = parts
  let syncedAt = lastSyncs(parts, job.name).get(accountId)
  let endedAt = job.dormant ? clock.now() : Math.min(syncedAt ?? -Infinity, clock.now())
  let lastRunMs = 0
  let failure: Failure | null = null
  const shortfall = trackShortfall(parts, accountId, job.name)
  let hurriedTo = Infinity
  let next: { at: number; cancel: () => void } | undefined
  let running: { asked: boolean; abort: AbortController; ended: Promise<void> } | undefined
  let following: { asked: boolean; abort: AbortController; ended: Promise<void> } | undefined
  let askedFor: PromiseWithResolvers<void> | undefined
  let stopped = false
  let notBeforeMs = firstAfterMs

  function plan() {
    next?.cancel()
    next = undefined
    if (running || stopped || host?.brief) return
    const rest = restAfter(job, { watched: isWatched(), failure, lastRunMs, jitter: Math.random() })
    const now = clock.now()
    const at = Math.max(now + notBeforeMs, Math.min(Math.min(endedAt, now) + rest, hurriedTo))
    next = { at, cancel: clock.after(at - now, start) }
  }

  function start() {
    const asker = askedFor
    askedFor = undefined
    hurriedTo = Infinity
    notBeforeMs = 0
    const abort = new AbortController()
    const ended = run(abort.signal, asker !== undefined)
      .then(
        (report) => follow(report?.followUp, asker),
        (error: unknown) => asker?.reject(error),
      )
      .then(() => {
        running = undefined
        if (askedFor) start()
        else plan()
        changes.announce('sync')
      })
    running = { asked: asker !== undefined, abort, ended }
    plan()
    changes.announce('sync')
  }

  async function run(signal: AbortSignal, asked: boolean) {
    const startedAt = clock.now()
    try {
      const report = await job.run(signal, asked)
      // A run that fetched nothing leaves the rows as they were, and so what is said of them.
      const gaps = report?.gaps ?? (report?.fetchedNothing ? shortfall.get().gaps : [])
      if (shortfall.set(shortfallOf({ skipped: [], ...report, gaps }))) changes.announce(job.topic)
      failure = null
      hurriedTo = Math.min(hurriedTo, clock.now() + (report?.againInMs ?? Infinity))
      if (report?.fetchedNothing) return report
      syncedAt = Math.round(clock.now())
      noteSync(parts, accountId, job.name, syncedAt)
      return report
    } catch (error) {
      if (!hasCode(error, 'cancelled')) recordFailure(error)
      throw error
    } finally {
      endedAt = clock.now()
      lastRunMs = endedAt - startedAt
    }
  }

  /** A routine follow-up is dropped while another is under way. One that was asked for replaces it. */
  function follow(work: JobReport['followUp'], asker: PromiseWithResolvers<void> | undefined) {
    if (!work) return asker?.resolve()
    if (stopped) return asker?.reject(cancelled())
    if (following && !asker) return
    const earlier = following
    if (!earlier?.asked) earlier?.abort.abort()
    const abort = new AbortController()
    if (earlier) abort.signal.addEventListener('abort', () => earlier.abort.abort())
    const ended = Promise.resolve(earlier?.ended)
      .then(() => work(abort.signal))
      .then(asker?.resolve, (error: unknown) => {
        if (!hasCode(error, 'cancelled')) {
          recordFailure(error)
          changes.announce('sync')
        }
        asker?.reject(error)
      })
      .then(() => {
        if (following?.abort === abort) following = undefined
      })
    following = { asked: asker !== undefined, abort, ended }
  }

  function recordFailure(error: unknown) {
    const { code, message, retryAfterMs } = explained(error)
    if (failure?.code !== code) log.warn('A poll failed', { accountId, job: job.name, error })
    failure = { code, message, retryAfterMs, count: (failure?.count ?? 0) + 1 }
  }

  plan()
  return {
    job,
    state: () => ({
      accountId,
      job: job.name,
      topic: job.topic,
      running: running !== undefined,
      syncedAt: syncedAt === undefined ? null : toInstant(syncedAt),
      nextAt: next ? toInstant(next.at) : null,
      error: failure && { code: failure.code, message: failure.message },
      ...shortfall.get(),
    }),
    warnings() {
      const sentences = describeShortfall(shortfall.get())
      // A run stores each page as it comes, so one that fails may leave part of a list.
      if (failure && (syncedAt === undefined || failure.code === 'bad_reply')) {
        return [`The last read of ${job.name} failed. ${failure.message}`, ...sentences]
      }
      const isFirstRead = syncedAt === undefined && (running !== undefined || host?.brief)
      return isFirstRead
        ? [`The first read of ${job.name} has not ended.`, ...sentences]
        : sentences
    },
    runNow() {
      if (stopped) return Promise.reject(cancelled())
      const { promise } = (askedFor ??= Promise.withResolvers())
      // A routine run may have read past what the asker wants to see, and nobody waits on it.
      if (!running) start()
      else if (!running.asked) running.abort.abort()
      return promise
    },
    runWithin(ms) {
      hurriedTo = Math.min(hurriedTo, clock.now() + ms)
      plan()
    },
    replan: plan,
    async stop() {
      stopped = true
      plan()
      askedFor?.reject(cancelled())
      askedFor = undefined
      running?.abort.abort()
      following?.abort.abort()
      await Promise.all([running?.ended, following?.ended])
    },
  }
}
