import { formatMoney, type Money } from '../../../shared/money.ts'
import { formatPercent } from '../../components/format.ts'

export const NONE = '–'

export const moneyOrNone = (money: Money | null) => (money ? formatMoney(money) : NONE)
export const rateOrNone = (rate: number | null) => (rate === null ? NONE : formatPercent(rate, 1))

/** An amount of the site's own currency, which has no symbol. */
export const formatReward = (amount: string) =>
  formatMoney({ amount, currency: '' }).trim().replace(/\.00$/, '')
