import type { Banner } from '../../../shared/contract/banners.ts'
import { hasCode } from '../../../shared/errors.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import type { Clock } from '../../clock.ts'
import type { Client } from './client.ts'
import type { BannerStore } from './store.ts'

/** A count this young is not read again, and one this old is worth an extra poll. */
const FRESH_MS = MINUTE
const STALE_MS = 10 * MINUTE

const countedAt = (banner: Banner) => Date.parse(banner.countedAt ?? '') || 0

/** The service's times have no zone, so a count is surely final only a day after the end. */
function lacksFinalCount(banner: Banner, now: number): boolean {
  const endedAt = Date.parse(banner.expiresAt ?? '') || 1
  const counted = countedAt(banner)
  return counted < endedAt || (counted < endedAt + DAY && now >= endedAt + DAY)
}

export type ClickCounter = ReturnType<typeof createClickCounter>

/** Clicks come one ad to a request, two requests a minute: so the oldest count goes first. */
export function createClickCounter(
  accountId: string,
  { client, store, clock }: { client: Client; store: BannerStore; clock: Clock },
) {
  /** So that an ad whose count cannot be read does not stay at the head of the queue. */
  const triedAt = new Map<string, number>()
  const wanted = new Set<string>()
  const unknown = new Set<string>()

  function queue(olderThanMs: number): string[] {
    const now = clock.now()
    const ended = store.withStatus('expired').filter((banner) => lacksFinalCount(banner, now))
    const due = [...store.withStatus('active'), ...ended]
      .filter((banner) => banner.accountId === accountId)
      .map((banner) => ({ id: banner.id, at: triedAt.get(banner.id) ?? countedAt(banner) }))
      .filter(({ at }) => Math.abs(now - at) >= olderThanMs)
      .toSorted((a, b) => a.at - b.at)
    return [...wanted, ...due.map(({ id }) => id)]
  }

  async function count(id: string, signal: AbortSignal) {
    wanted.delete(id)
    triedAt.set(id, clock.now())
    const reply = await client.statusOf(id, signal).catch((error: unknown) => {
      if (hasCode(error, 'cancelled')) triedAt.delete(id)
      throw error
    })
    if (reply) store.putStanding({ accountId, id }, reply.standing, reply.clicks)
    if (typeof reply?.clicks === 'number') unknown.delete(id)
    else unknown.add(id)
  }

  return {
    /** Counts one ad now, or puts it first in the queue. Returns how long that will be. */
    async countSoon(id: string, signal: AbortSignal): Promise<number> {
      const waitMs = client.freeIn('status')
      if (waitMs === 0) await count(id, signal)
      else wanted.add(id)
      return waitMs
    },
    /** Goes as far as the read limit allows without waiting. */
    async countDue(signal: AbortSignal) {
      for (const id of queue(FRESH_MS)) {
        if (client.freeIn('status') > 0) break
        await count(id, signal)
      }
      return {
        isWhole: queue(STALE_MS).length === 0,
        skipped: [...unknown].map((id) => `the clicks of ${id}`),
      }
    },
  }
}
