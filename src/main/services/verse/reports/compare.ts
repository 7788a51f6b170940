import type { Delivery } from '../../../../shared/contract/campaigns.ts'
import type { Baseline, ComparedDay, Standing } from '../../../../shared/contract/reports.ts'
import { daysOf } from '../../../../shared/date-range.ts'

type Fetched = Pick<Delivery, 'series'> & { fetchedAt: string }

const sum = (counts: Iterable<number>) => [...counts].reduce((total, each) => total + each, 0)

/** Each day's part of the whole. A curve that leaves days out is no guide, so days then weigh alike. */
function sharesByDay({ plan: { schedule }, forecast }: Baseline): Map<string, number> {
  const days = daysOf({ from: schedule.starts, to: schedule.ends })
  const curve = new Map(forecast.pacing.map(({ date, impressions }) => [date, impressions]))
  const whole = sum(days.map((day) => curve.get(day) ?? 0))
  const isUsable = whole > 0 && days.every((day) => curve.has(day))
  return new Map(
    days.map((day) => [day, isUsable ? (curve.get(day) ?? 0) / whole : 1 / days.length]),
  )
}

/** The band laid along the pacing curve, beside what was delivered. The forecast is its middle. */
export function compareDays(baseline: Baseline, delivery: Fetched | null): ComparedDay[] {
  const { impressionsLow: low, impressionsHigh: high } = baseline.forecast
  const shares = sharesByDay(baseline)
  const actuals = new Map(
    delivery?.series.map(({ bucket, impressions }) => [bucket.slice(0, 10), impressions]),
  )
  const knownThrough = delivery?.fetchedAt.slice(0, 10) ?? ''
  let [share, delivered, expected] = [0, 0, 0]

  return [...new Set([...shares.keys(), ...actuals.keys()])].toSorted().map((day) => {
    const before = expected
    const actual = day <= knownThrough ? (actuals.get(day) ?? 0) : null
    share += shares.get(day) ?? 0
    delivered += actual ?? 0
    expected = Math.round((share * (low + high)) / 2)
    return {
      day,
      forecast: expected - before,
      actual,
      forecastToDate: expected,
      lowToDate: Math.round(share * low),
      highToDate: Math.round(share * high),
      actualToDate: actual === null ? null : delivered,
    }
  })
}

/** Judged on whole days only: the day of the fetch is still being delivered, and would look short. */
export function standingOf(days: ComparedDay[], fetchedAt: string): Standing | null {
  const last = days.findLast(({ day }) => day < fetchedAt.slice(0, 10))
  if (!last || last.actualToDate === null) return null
  const { day: through, actualToDate: actual, lowToDate: low, highToDate: high } = last
  const verdict = actual < low ? 'below' : actual > high ? 'above' : 'within'
  return { through, actual, low, high, verdict }
}
