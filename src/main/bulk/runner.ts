import { explained, hasCode, PlacardError } from '../../shared/errors.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { verdictOn } from '../jobs/verdict.ts'
import type { Parts } from '../parts.ts'
import type { BulkStore, WaitingItem } from './store.ts'

/** Requests in flight for one account: enough to use 200 a second at a round trip of 160 ms. */
const WIDTH = 32

const FIRST_REST_MS = 2 * SECOND
const LONGEST_REST_MS = MINUTE

/** `withdraw` takes an item out of the queue for a turn; one already sent runs to its answer. */
export type SendItem = (item: WaitingItem, withdraw: AbortSignal) => Promise<unknown>

interface Flight {
  item: WaitingItem
  withdraw: AbortController
  landed: Promise<void>
}

/** Trouble with an account. After a rest, one item at a time tests whether it has passed. */
interface Hold {
  message: string
  rests: number
  endRest: (() => void) | undefined
}

/**
 * Sends waiting items, oldest first within each account. An item stays `waiting` on the disk until
 * it is answered, so a restart sends it again under the same key and VERSE replays its answer.
 */
export function createRunner(parts: Parts, store: BulkStore, send: SendItem) {
  const { accounts, clock, closing, changes, log, vault, host } = parts
  const flights = new Set<Flight>()
  const holds = new Map<string, Hold>()

  function fill(accountId: string): void {
    const hold = holds.get(accountId)
    if (closing.aborted || host.brief || hold?.endRest) return
    const width = hold ? 1 : WIDTH
    // By target, so that two jobs' changes to one screen arrive in the order they were made.
    const busy = new Set(
      [...flights].filter(({ item }) => item.accountId === accountId).map(({ item }) => item.id),
    )
    const waiting = store.waiting(accountId, width)
    const expired = waiting.find(({ expiresAt }) => expiresAt !== null && expiresAt <= clock.now())
    if (expired) {
      store.move(expired.jobId, 'waiting', 'cancelled')
      return fill(accountId)
    }
    if (waiting.length === 0) holds.delete(accountId)
    for (const item of waiting) {
      if (busy.size >= width || busy.has(item.id)) continue
      busy.add(item.id)
      launch(item)
    }
  }

  function launch(item: WaitingItem) {
    const withdraw = new AbortController()
    const landed = attempt(item, withdraw.signal)
      .finally(() => flights.delete(flight))
      .then(() => fill(item.accountId))
      .catch((error: unknown) => {
        log.error('A bulk job could not record its progress', { error })
        rest(item.accountId, explained(error))
      })
    const flight = { item, withdraw, landed }
    flights.add(flight)
  }

  async function attempt(item: WaitingItem, withdraw: AbortSignal) {
    try {
      await send(item, withdraw)
      if (closing.aborted) return
      store.complete(item)
      if (!holds.get(item.accountId)?.endRest) holds.delete(item.accountId)
    } catch (error) {
      if (closing.aborted || hasCode(error, 'cancelled')) return
      if (!(error instanceof PlacardError)) log.error('A bulk change failed', { error })
      const trouble = explained(error)
      const verdict = verdictOn(trouble.code, item.strikes)
      if (verdict === 'strike') store.strike(item)
      if (verdict === 'wait' || verdict === 'strike') rest(item.accountId, trouble)
      else store.fail(item, trouble.message, { refused: verdict === 'refused' })
    }
  }

  function rest(accountId: string, { message, retryAfterMs }: PlacardError) {
    const earlier = holds.get(accountId)
    if (closing.aborted || earlier?.endRest) return
    const rests = earlier?.rests ?? 0
    const ms = retryAfterMs ?? Math.min(LONGEST_REST_MS, FIRST_REST_MS * 2 ** rests)
    const endRest = clock.after(ms, () => wake(accountId))
    holds.set(accountId, { message, rests: rests + 1, endRest })
    changes.announce('bulk')
  }

  function wake(accountId: string) {
    const hold = holds.get(accountId)
    hold?.endRest?.()
    if (hold) hold.endRest = undefined
    fill(accountId)
  }

  /** Sends whatever is waiting, without finishing any rest. */
  function run() {
    for (const { id } of accounts.list('verse')) wake(id)
  }

  vault.onUnlock(run)
  closing.addEventListener('abort', () => {
    for (const { withdraw } of flights) withdraw.abort()
    for (const { endRest } of holds.values()) endRest?.()
  })

  return {
    run,
    heldBy: (jobId: string): string | null =>
      [...holds].find(([accountId]) => store.waitsOn(jobId, accountId))?.[1].message ?? null,
    async cancel(jobId: string) {
      store.move(jobId, 'waiting', 'cancelled')
      const own = [...flights].filter(({ item }) => item.jobId === jobId)
      for (const { withdraw } of own) withdraw.abort()
      await Promise.all(own.map(({ landed }) => landed))
    },
  }
}
