import { isInFlight } from '../../../shared/contract/payments.ts'
import { hasCode } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { PaymentContext } from '../context.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { isOpen } from './record.ts'
import { attempt, broadcast, type Delay, step } from './steps.ts'
import { createTurns } from '../../turns.ts'
import { isUrgent } from './urgency.ts'

/** Carries every open payment forward. It keeps nothing that a restart would miss. */
export interface Tracker {
  /** Looks at a payment now, and from then on for as long as it is open. */
  follow: (id: string) => void
  followAll: () => void
  /** Broadcasts a payment that has just been signed, then follows it. A failure is a delay. */
  send: (id: string) => Promise<void>
  /** Waits for work in progress, which the core's closing has already interrupted. */
  stop: () => Promise<void>
}

const FIRST_REST_MS = SECOND / 4
const URGENT_REST_MS = SECOND
/** Obeying a longer `Retry-After` could cost the purchase. */
const URGENT_RETRY_AFTER_MS = 5 * SECOND
const LONGEST_REST_IN_FLIGHT_MS = 10 * SECOND
const LONGEST_REST_MS = 5 * MINUTE

/** The time until the next look, after `looks` of them have found the same state. */
function restBefore(record: PaymentRecord, looks: number, now: number): number {
  if (record.state === 'quoted') return Math.max(0, record.approveBy - now)
  const longest = isInFlight(record.state) ? LONGEST_REST_IN_FLIGHT_MS : LONGEST_REST_MS
  return Math.min(longest, FIRST_REST_MS * 2 ** looks)
}

export function createTracker(context: PaymentContext): Tracker {
  const { store, clock, closing, log } = context
  const inTurn = createTurns()
  const timers = new Map<string, () => void>()
  const running = new Set<Promise<void>>()

  /** One piece of work on a payment at a time; its end plans the next. */
  function run(id: string, looks: number, work: () => Promise<Delay>): Promise<void> {
    const done = inTurn(id, async () => {
      timers.get(id)?.()
      timers.delete(id)
      if (closing.aborted) return
      try {
        const { state } = store.get(id)
        const delay = await work()
        const record = store.update(id, (now) => ({
          ...now,
          delay: isInFlight(now.state) ? (delay?.why ?? null) : null,
        }))
        if (!isOpen(record)) return
        const same = record.state === state ? looks + 1 : 0
        const [rest, asked] = [restBefore(record, same, clock.now()), delay?.retryAfterMs ?? 0]
        const ms = isUrgent(context, record)
          ? Math.max(Math.min(rest, URGENT_REST_MS), Math.min(asked, URGENT_RETRY_AFTER_MS))
          : Math.max(rest, asked)
        plan(id, same, ms)
      } catch (error) {
        if (hasCode(error, 'cancelled')) return
        log.error('A payment could not be updated', { id, error })
        plan(id, looks, LONGEST_REST_IN_FLIGHT_MS)
      }
    }).finally(() => running.delete(done))
    running.add(done)
    return done
  }

  function plan(id: string, looks: number, ms: number) {
    if (closing.aborted) return
    timers.set(
      id,
      clock.after(ms, () => void run(id, looks, () => step(context, id))),
    )
  }

  const follow = (id: string) => void run(id, 0, () => step(context, id))

  return {
    follow,
    followAll() {
      for (const { id } of store.outstanding().filter(isOpen)) follow(id)
    },
    send: (id) =>
      run(id, 0, () =>
        attempt(context, async () => {
          const { state, attempts } = store.get(id)
          const isReplaced = state === 'broadcast' && attempts.length > 1
          if (state === 'signed' || isReplaced) await broadcast(context, id)
        }),
      ),
    async stop() {
      await Promise.all(running)
      for (const cancel of timers.values()) cancel()
    },
  }
}
