import type { Money } from '../../../shared/money.ts'

export interface Earning {
  period: string
  status: string
  amount: Money
}

export interface Month {
  period: string
  earnings: Earning[]
}

const PERIOD = /^\d{4}-(0[1-9]|1[0-2])$/
const month = (style: 'long' | 'short') =>
  new Intl.DateTimeFormat('en-GB', { month: style, year: 'numeric', timeZone: 'UTC' })
const formats = { long: month('long'), short: month('short') }

/** `2026-04` as `April 2026`. A period that is not a month is shown as it came. */
export function formatPeriod(period: string, style: 'long' | 'short' = 'long'): string {
  return PERIOD.test(period) ? formats[style].format(Date.parse(period)) : period
}

function monthsBefore(period: string, count: number): string {
  const date = new Date(period)
  date.setUTCMonth(date.getUTCMonth() - count)
  return date.toISOString().slice(0, 7)
}

/**
 * For each currency, up to `limit` consecutive months ending at its latest, oldest first. A month
 * with no payout keeps its place, so that a gap in earnings is drawn as one.
 */
export function monthsByCurrency(earnings: Earning[], limit: number) {
  const dated = earnings.filter(({ period }) => PERIOD.test(period))
  return [...Map.groupBy(dated, ({ amount }) => amount.currency)].map(([currency, own]) => {
    const byPeriod = Map.groupBy(own, ({ period }) => period)
    const periods = [...byPeriod.keys()].toSorted()
    const [first = '', last = ''] = [periods[0], periods.at(-1)]
    const months: Month[] = Array.from({ length: limit }, (_, ago) => monthsBefore(last, ago))
      .filter((period) => period >= first)
      .map((period) => ({ period, earnings: byPeriod.get(period) ?? [] }))
      .toReversed()
    return { currency, months }
  })
}
