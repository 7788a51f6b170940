import type { Account } from '../../../../shared/contract/accounts.ts'
import { isSetback, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, toInstant } from '../../../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { createLotteryClient } from './client.ts'
import { upcomingDraw } from './draws.ts'
import type { LotteryStore } from './store.ts'

/** The service caches its answers for this long. */
const FRESH_MS = MINUTE

const closed = (why: string) =>
  new PlacardError('conflict', `${why} Buy a ticket for the following draw once it is over.`)

/** Whether Block Lottos has sealed the open draw's tickets. Null if it did not say just now. */
async function readCutoff(parts: Parts, store: LotteryStore, { id, baseUrl }: Account) {
  if (Math.abs(store.cutoff.age(id)) < FRESH_MS) return store.cutoff.get(id)
  const client = createLotteryClient(parts, baseUrl)
  if (client.freeIn('lottery/draw-proof') > 0) return null
  try {
    const isInCutoff = await client.isInCutoff({ lane: 'click' })
    store.cutoff.put(id, isInCutoff)
    return isInCutoff
  } catch (error) {
    if (isSetback(error)) return null
    throw error
  }
}

/** Throws if sales have ended for the next draw. `isConfirmed` is true if the service said not. */
export async function requireSalesOpen(parts: Parts, store: LotteryStore, account: Account) {
  const isInCutoff = await readCutoff(parts, store, account)
  if (isInCutoff) throw closed('Block Lottos has ended sales for this draw.')
  const now = parts.serviceTime.now(account.baseUrl)
  const draw = upcomingDraw(store.nextDraw.get(account.id), now)
  if (draw && now >= draw.salesEndAt) {
    const time = toInstant(draw.at).slice(11, 16)
    throw closed(`The draw is at ${time} UTC, and sales end an unpublished time before it.`)
  }
  return { draw, now, isConfirmed: isInCutoff === false }
}
