import type { Estimate } from '../../shared/contract/ledger.ts'
import { type Money, SCALE, toMoney, toUnits } from '../../shared/money.ts'
import { toInstant } from '../../shared/time.ts'
import type { Database } from '../store/database.ts'

/** A fee is a fraction of a cent. */
const ESTIMATE_PLACES = 6

/** A sum of products of two amounts, rounded half away from zero to `places`. */
export function roundProduct(product: bigint, places: number): bigint {
  const step = 10n ** BigInt(2 * SCALE - places)
  const half = product < 0n ? -step / 2n : step / 2n
  return ((product + half) / step) * 10n ** BigInt(SCALE - places)
}

/** Returns the way to value an amount of a coin in dollars. It gives null for a coin with no price. */
export function readPrices(db: Database): (amount: Money) => Estimate | null {
  const prices = db.all<{ currency: string; usd: string; source: string; at: number }>(
    'SELECT * FROM ledger_prices',
  )
  return ({ amount, currency }) => {
    const price = prices.find((each) => each.currency === currency)
    if (!price) return null
    const value = roundProduct(toUnits(amount) * toUnits(price.usd), ESTIMATE_PLACES)
    const { usd, source, at } = price
    return { value: toMoney(value, 'USD'), price: usd, source, at: toInstant(at) }
  }
}
