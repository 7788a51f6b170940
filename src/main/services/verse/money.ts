import { z } from 'zod'
import type { Money } from '../../../shared/money.ts'
import { remoteDecimal, remoteMoney } from '../../net/tolerant.ts'

const currency = z.string().min(1).max(10)

/** VERSE calls the figure `amount` in most places and `value` in payouts. */
export const wireMoney = z.union([
  z
    .object({ amount: remoteDecimal, currency })
    .transform((money) => remoteMoney(money.amount, money.currency)),
  z
    .object({ value: remoteDecimal, currency })
    .transform((money) => remoteMoney(money.value, money.currency)),
])

/** Exact, because the contract keeps a budget within the digits that a JSON number holds. */
export function moneyBody(money: Money) {
  return { amount: Number(money.amount), currency: money.currency }
}
