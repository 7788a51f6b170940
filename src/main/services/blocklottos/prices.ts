import { isDeepStrictEqual } from 'node:util'
import { type PriceList, priceList } from '../../../shared/contract/banners.ts'
import { hasCode } from '../../../shared/errors.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Api } from '../../net/api.ts'
import type { HttpReply } from '../../net/http.ts'
import { stored } from '../../store/stored.ts'
import { createClient } from './client.ts'
import type { Parts } from './parts.ts'

const storedPrices = stored('banner price list', priceList)

export interface Prices {
  cached: (origin: string) => PriceList | undefined
  /**
   * The list, fetched only if the cached one is older than `maxAgeMs`. Connecting, polling and
   * quoting share this cache and its one request in flight, so none uses up another's allowance.
   */
  within: (origin: string, maxAgeMs: number) => Promise<PriceList>
  /** The reply behind a list that was fetched within the last minute. */
  recentReply: (origin: string) => HttpReply | undefined
  /** An older list will do when a fresh one cannot be had: at worst a fair quote is refused. */
  forQuote: (origin: string) => Promise<PriceList>
}

export function createPrices(parts: Parts): Prices {
  const { db, checkTimes, clock, changes } = parts
  const inFlight = new Map<string, Promise<PriceList>>()
  const replies = new Map<string, { reply: HttpReply; at: number }>()

  function kept(origin: string) {
    const row = db.get<{ doc: string; fetched_at: number }>(
      'SELECT * FROM banner_prices WHERE origin = ?',
      origin,
    )
    const list = storedPrices.read(db, row?.doc)
    if (!row || !list) return undefined
    const at = checkTimes.unsaved(['banner_prices', origin]) ?? row.fetched_at
    return { list, at }
  }

  async function refresh(origin: string): Promise<PriceList> {
    const api: Api = async (request) => {
      const reply = await parts.api(request)
      replies.set(origin, { reply, at: clock.now() })
      return reply
    }
    const list = await createClient({ ...parts, api }, origin).sizes()
    const now = Math.round(clock.now())
    const doc = JSON.stringify(list)
    const save = () => db.run('REPLACE INTO banner_prices VALUES (?, ?, ?)', origin, now, doc)
    checkTimes.note(['banner_prices', origin], now, save)
    if (!isDeepStrictEqual(list, kept(origin)?.list)) {
      save()
      changes.announce('banners')
    }
    return list
  }

  async function within(origin: string, maxAgeMs: number) {
    const known = kept(origin)
    if (known && Math.abs(clock.now() - known.at) < maxAgeMs) return known.list
    const request = inFlight.get(origin) ?? refresh(origin).finally(() => inFlight.delete(origin))
    inFlight.set(origin, request)
    return request
  }

  return {
    cached: (origin) => kept(origin)?.list,
    within,
    recentReply(origin) {
      const last = replies.get(origin)
      return last && Math.abs(clock.now() - last.at) < MINUTE ? last.reply : undefined
    },
    async forQuote(origin) {
      try {
        return await within(origin, MINUTE)
      } catch (error) {
        const older = kept(origin)
        if (!older || hasCode(error, 'cancelled')) throw error
        return older.list
      }
    },
  }
}
