import type { LedgerScope } from '../../../shared/contract/ledger.ts'

const PRESETS = {
  thisMonth: 'This month',
  lastMonth: 'Last month',
  last12: 'Last 12 months',
  all: 'All time',
}

export function periodOptions(years: string[]) {
  return [
    ...Object.entries(PRESETS).map(([value, label]) => ({ value, label })),
    ...years.map((year) => ({ value: year, label: year })),
  ]
}

/** The months of a preset, a year, or one month, counted in UTC. */
export function monthsOf(period: string, now: number): Pick<LedgerScope, 'from' | 'to'> {
  const today = new Date(now)
  const ago = (months: number) =>
    new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - months))
      .toISOString()
      .slice(0, 7)
  switch (period) {
    case 'thisMonth':
      return { from: ago(0), to: ago(0) }
    case 'lastMonth':
      return { from: ago(1), to: ago(1) }
    case 'last12':
      return { from: ago(11), to: ago(0) }
    case 'all':
      return {}
    default:
      return period.includes('-')
        ? { from: period, to: period }
        : { from: `${period}-01`, to: `${period}-12` }
  }
}
