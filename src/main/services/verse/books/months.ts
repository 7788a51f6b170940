import { toDay } from '../../../../shared/time.ts'

/** Amounts in units of 10^-18, by month as `2026-04`. */
export type ByMonth = Map<string, bigint>

const PENNY = 10n ** 16n

export const monthOf = (time: number) => toDay(time).slice(0, 7)

export function endOf(month: string): number {
  const date = new Date(month)
  return date.setUTCMonth(date.getUTCMonth() + 1)
}

/** The months that hold `since`, `until` and all between. */
export function monthsBetween(since: number, until: number): string[] {
  const months = []
  for (let at = since; at <= until; at = endOf(monthOf(at))) months.push(monthOf(at))
  return months
}

interface Evidence {
  /** All that the campaign has spent. */
  spent: bigint
  /** How it was shared out last time. */
  before: ByMonth
  /** When anything new was spent. */
  since: number
  until: number
  /** What VERSE's reports give for whole months. */
  reported: ByMonth
}

/**
 * Shares a campaign's spend among months, so that the shares add up to it exactly. A reported month
 * gets what was reported. Any other keeps what it had, and gains its part of what is new, by time.
 * The last month takes what is left, and where that is less than nothing, earlier ones give way.
 */
export function shareOut({ spent, before, since, until, reported }: Evidence): ByMonth {
  const shares = new Map(before)
  const fresh = spent - [...before.values()].reduce((sum, each) => sum + each, 0n)
  for (const month of monthsBetween(since, until)) {
    const span = Math.min(until, endOf(month)) - Math.max(since, Date.parse(month))
    const part = fresh > 0n && span > 0 ? (fresh * BigInt(span)) / BigInt(until - since) : 0n
    shares.set(month, (shares.get(month) ?? 0n) + part - (part % PENNY))
  }
  for (const [month, amount] of reported) shares.set(month, amount)

  const months = [...shares.keys()].toSorted()
  let left = spent
  return new Map(
    months.map((month) => {
      const share = shares.get(month) ?? 0n
      const taken = month === months.at(-1) || share > left ? left : share
      left -= taken
      return [month, taken]
    }),
  )
}
