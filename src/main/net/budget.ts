import { PlacardError } from '../../shared/errors.ts'
import { describeWait, HOUR, SECOND } from '../../shared/time.ts'
import { cancelled, type Clock } from '../clock.ts'
import type { Host } from '../host.ts'
import type { Database } from '../store/database.ts'
import { allowance, createLaneQueue, type Lane } from './lanes.ts'
import { openRequestTimes } from './request-times.ts'

export interface Limit {
  requests: number
  perMs: number
}

export interface Budget {
  /** Resolves when one more request may be sent, and counts it. */
  take: (lane: Lane, signal?: AbortSignal) => Promise<void>
  /** How long a poll's request would be held now: 0 where it would go at once. */
  freeIn: () => number
  /** Holds every request for a time, because the service said so. */
  pause: (ms: number) => void
}

/** The budget for a key, such as a service and credential. One key always has the same limits. */
export type Budgets = (key: string, limits: Limit[]) => Budget

const LONGEST_CLICK_WAIT_MS = 10 * SECOND

/** No service is obeyed for longer, so a pause with more left was made by a clock that was ahead. */
const LONGEST_PAUSE_MS = HOUR

/** The service counts a request when it arrives, a varying time after we count it. */
function windowOf({ perMs }: Limit): number {
  return perMs + Math.min(SECOND, perMs / 10)
}

/** How long until one more request fits every limit. `sent` is ascending. */
export function waitFor(sent: number[], limits: Limit[], lane: Lane, now: number): number {
  const waits = limits.map((limit) => {
    const blocking = sent[sent.length - allowance(lane, limit.requests)]
    return blocking === undefined ? 0 : blocking + windowOf(limit) - now
  })
  return Math.max(0, ...waits)
}

interface BudgetParts {
  db: Database
  clock: Clock
  host: Pick<Host, 'profileDir'>
}

export function createBudgets(parts: BudgetParts): Budgets {
  const budgets = new Map<string, Budget>()
  return (key, limits) => {
    const budget = budgets.get(key) ?? openBudget(parts, key, limits)
    budgets.set(key, budget)
    return budget
  }
}

function openBudget({ db, clock, host }: BudgetParts, key: string, limits: Limit[]): Budget {
  const capacity = Math.max(...limits.map((limit) => limit.requests))
  const queue = createLaneQueue<() => void>()
  const stored = openRequestTimes(host.profileDir, key)
  let sent = stored.read()
  let pausedUntil =
    db.get<{ until: number }>('SELECT until FROM budget_pauses WHERE budget = ?', key)?.until ?? 0
  let cancelTimer: (() => void) | undefined

  function pauseUntil(until: number) {
    pausedUntil = Math.ceil(until)
    try {
      db.run('REPLACE INTO budget_pauses VALUES (?, ?)', key, pausedUntil)
    } catch {
      // With a full disk the pause still holds, until a restart.
    }
  }

  function wait(lane: Lane): number {
    const now = clock.now()
    // After the clock is set back, requests "in the future" must not block until it catches up.
    const setBack = (sent.at(-1) ?? 0) - now
    if (setBack > 0) {
      sent = sent.map((at) => at - setBack)
      if (pausedUntil > now) pauseUntil(pausedUntil - setBack)
    }
    if (pausedUntil > now + LONGEST_PAUSE_MS + SECOND) pauseUntil(now)
    return Math.max(pausedUntil - now, waitFor(sent, limits, lane, now))
  }

  function serve() {
    cancelTimer?.()
    for (let lane = queue.firstLane(); lane; lane = queue.firstLane()) {
      const ms = wait(lane)
      if (ms > 0) {
        cancelTimer = clock.after(ms, serve)
        return
      }
      sent.push(clock.now())
      if (sent.length > capacity) sent.shift()
      stored.write(sent)
      queue.next()?.()
    }
  }

  function turn(lane: Lane, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const go = () => {
        signal?.removeEventListener('abort', leave)
        resolve()
      }
      const leave = () => {
        queue.remove(go)
        serve()
        reject(cancelled())
      }
      signal?.addEventListener('abort', leave, { once: true })
      queue.add(lane, go)
      serve()
    })
  }

  return {
    async take(lane, signal) {
      if (signal?.aborted) throw cancelled()
      const ms = wait(lane)
      if (lane === 'click' && ms > LONGEST_CLICK_WAIT_MS) {
        const message = `The service’s request limit is used up. Try again in ${describeWait(ms)}.`
        throw new PlacardError('rate_limited', message, { retryAfterMs: ms })
      }
      await turn(lane, signal)
    },
    freeIn: () => Math.max(wait('list'), queue.firstLane() ? SECOND : 0),
    pause: (ms) => pauseUntil(Math.max(pausedUntil, clock.now() + Math.min(ms, LONGEST_PAUSE_MS))),
  }
}
