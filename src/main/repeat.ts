import { hasCode, PlacardError } from '../shared/errors.ts'
import { type Backoff, backoffMs } from './backoff.ts'
import { cancelled, type Clock } from './clock.ts'
import type { Host } from './host.ts'
import type { Log } from './log/log.ts'

export interface RepeatParts {
  clock: Clock
  log: Pick<Log, 'error'>
  /** Stops the repetition, as `stop` does. */
  closing: AbortSignal
  host?: Pick<Host, 'brief'>
}

type Outcome = { againInMs: number } | void

export interface RepeatedWork {
  /** What the log calls it when a run throws, such as "Pruning deliveries". */
  name: string
  /** The wait before the first run. Without it, nothing runs until asked. */
  firstAfterMs?: number
  /** The wait from the end of one run to the next. Without it, a run plans no other. */
  everyMs?: number | (() => number)
  /** Takes the place of `everyMs` after a run that throws. */
  backoff?: Backoff
  /** A core that is open for one command plans no runs, unless this is set. */
  evenWhenBrief?: boolean
  /** It may return the wait before the next run, in place of `everyMs`. */
  run: (signal: AbortSignal) => Outcome | Promise<Outcome>
}

export interface Repeating {
  /** Makes sure that a run begins within `ms`, or as soon after that as the one in progress ends. */
  runWithin: (ms: number) => void
  /** Resolves when a run that began after this call has ended, and throws if that run did. */
  runNow: () => Promise<void>
  /** Aborts the run in progress and waits for it. No other follows. */
  stop: () => Promise<void>
}

/** Runs work again and again on the injected clock, and never twice at once. */
export function repeat(parts: RepeatParts, work: RepeatedWork): Repeating {
  const { clock, log, closing, host } = parts
  const stopping = new AbortController()
  const { signal } = stopping
  /** By the wait that each was set for. Times of day are not compared, as the clock can be reset. */
  const timers = new Map<number, () => void>()
  let running: Promise<void> | undefined
  let isDue = false
  let askers: PromiseWithResolvers<void> | undefined
  let failures = 0

  function cancelTimers() {
    for (const cancel of timers.values()) cancel()
    timers.clear()
  }

  function runWithin(ms: number | undefined) {
    if (ms === undefined || signal.aborted || (host?.brief && !work.evenWhenBrief)) return
    if (ms < Math.min(...timers.keys())) timers.set(ms, clock.after(ms, begin))
  }

  function begin() {
    cancelTimers()
    isDue = running !== undefined
    if (isDue) return
    const waiting = askers
    const ended = Promise.withResolvers<void>()
    askers = undefined
    running = ended.promise
    void runOnce(waiting).then((waitMs) => {
      running = undefined
      ended.resolve()
      if (isDue) begin()
      else runWithin(waitMs)
    })
  }

  /** Returns the wait before the next run. */
  async function runOnce(waiting: typeof askers): Promise<number | undefined> {
    try {
      const outcome = await work.run(signal)
      failures = 0
      waiting?.resolve()
      if (outcome) return outcome.againInMs
    } catch (error) {
      waiting?.reject(error)
      if (!signal.aborted && !hasCode(error, 'cancelled'))
        log.error(`${work.name} failed`, { error })
      const askedMs = error instanceof PlacardError ? error.retryAfterMs : undefined
      if (work.backoff) return backoffMs(work.backoff, ++failures, askedMs)
    }
    return typeof work.everyMs === 'function' ? work.everyMs() : work.everyMs
  }

  function halt() {
    closing.removeEventListener('abort', halt)
    stopping.abort()
    cancelTimers()
    isDue = false
    askers?.reject(cancelled())
  }

  if (closing.aborted) halt()
  else closing.addEventListener('abort', halt)
  runWithin(work.firstAfterMs)

  return {
    runWithin,
    runNow() {
      if (signal.aborted) return Promise.reject(cancelled())
      const { promise } = (askers ??= Promise.withResolvers())
      begin()
      return promise
    },
    async stop() {
      halt()
      await running
    },
  }
}
