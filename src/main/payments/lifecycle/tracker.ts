import { isInFlight } from '../../../shared/contract/payments.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import { backoffMs } from '../../backoff.ts'
import { repeat, type Repeating } from '../../repeat.ts'
import type { PaymentContext } from '../context.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { isOpen } from './record.ts'
import { attempt, broadcast, type Delay, step } from './steps.ts'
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

const FIRST_WAIT_MS = SECOND / 4
const URGENT_WAIT_MS = SECOND
/** Obeying a longer `Retry-After` could cost the purchase. */
const URGENT_RETRY_AFTER_MS = 5 * SECOND
const LONGEST_WAIT_IN_FLIGHT_MS = 10 * SECOND
/** A payment that is only watched is looked at less often the longer nothing has happened to it. */
const WATCHING = { leastMs: 5 * MINUTE, mostMs: 6 * HOUR, shareOfQuietTime: 1 / 4 }

function longestWait({ state, steps }: PaymentRecord, now: number): number {
  if (isInFlight(state)) return LONGEST_WAIT_IN_FLIGHT_MS
  const quietMs = now - Date.parse(steps.at(-1)?.at ?? '') || 0
  return Math.min(WATCHING.mostMs, Math.max(WATCHING.leastMs, quietMs * WATCHING.shareOfQuietTime))
}

interface Follower {
  repeating: Repeating
  /** How many looks in a row have found the same state. */
  looks: number
  /** The next run broadcasts what was just signed, in place of looking. */
  mustSend: boolean
}

export function createTracker(context: PaymentContext): Tracker {
  const { store, clock } = context
  const followers = new Map<string, Follower>()

  function waitAfter(record: PaymentRecord, looks: number, delay: Delay): number {
    const now = clock.now()
    if (record.state === 'quoted') return Math.max(0, record.approveBy - now)
    const pace = { firstMs: FIRST_WAIT_MS, longestMs: longestWait(record, now) }
    const askedMs = delay?.retryAfterMs ?? 0
    return isUrgent(context, record)
      ? backoffMs(
          { ...pace, longestMs: URGENT_WAIT_MS },
          looks + 1,
          Math.min(askedMs, URGENT_RETRY_AFTER_MS),
        )
      : backoffMs(pace, looks + 1, askedMs)
  }

  async function sendSigned(id: string) {
    const { state, attempts } = store.get(id)
    const isReplaced = state === 'broadcast' && attempts.length > 1
    if (state === 'signed' || isReplaced) await broadcast(context, id)
  }

  async function run(id: string, follower: Follower) {
    const { state } = store.get(id)
    const { mustSend } = follower
    follower.mustSend = false
    const delay = await (mustSend ? attempt(context, () => sendSigned(id)) : step(context, id))
    const record = store.update(id, (now) => ({
      ...now,
      delay: isInFlight(now.state) ? (delay?.why ?? null) : null,
    }))
    if (!isOpen(record)) {
      followers.delete(id)
      return void follower.repeating.stop()
    }
    follower.looks = record.state === state ? follower.looks + 1 : 0
    return { againInMs: waitAfter(record, follower.looks, delay) }
  }

  /** Resolves when a run has ended. A run that throws has been logged, and is tried again. */
  function runNow(id: string, mustSend = false): Promise<void> {
    const follower: Follower = followers.get(id) ?? {
      looks: 0,
      mustSend,
      repeating: repeat(context, {
        name: `Following the payment ${id}`,
        evenWhenBrief: true,
        backoff: { firstMs: LONGEST_WAIT_IN_FLIGHT_MS, longestMs: LONGEST_WAIT_IN_FLIGHT_MS },
        run: () => run(id, follower),
      }),
    }
    followers.set(id, follower)
    follower.looks = 0
    follower.mustSend ||= mustSend
    return follower.repeating.runNow().catch(() => {})
  }

  const follow = (id: string) => void runNow(id)

  return {
    follow,
    followAll() {
      for (const { id } of store.outstanding().filter(isOpen)) follow(id)
    },
    send: (id) => runNow(id, true),
    async stop() {
      await Promise.all([...followers.values()].map(({ repeating }) => repeating.stop()))
    },
  }
}
