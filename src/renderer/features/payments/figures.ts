import type { Transfer } from '../../../shared/contract/payments.ts'
import { formatMoney, type Money, toMoney, toUnits } from '../../../shared/money.ts'

/** A fee to three significant digits, rounded up so that it is never understated. */
export function formatFee({ amount, currency }: Money): string {
  const units = toUnits(amount)
  const grain = 10n ** BigInt(Math.max(0, String(units).length - 3))
  return formatMoney(toMoney(((units + grain - 1n) / grain) * grain, currency))
}

/** Signed as the wallet feels it. */
export function formatTransfer({ amount, direction }: Transfer): string {
  return `${direction === 'in' ? '+' : '−'}${formatMoney(amount)}`
}
