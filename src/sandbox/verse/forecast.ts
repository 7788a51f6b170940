import { DAY, HOUR, isoDate } from '../common/clock.ts'
import { audienceBy } from './audience.ts'
import { impressionsFor } from './money.ts'
import { airtime, closesAt, opensAt, type Schedule, type Targets } from './plan.ts'

const NETWORK_SCREENS = 4800
const IMPRESSIONS_PER_SCREEN_HOUR = 14
const BASE_RATE = 52
const CITY_SHARES = { london: 0.38, manchester: 0.12, birmingham: 0.1, leeds: 0.07, bristol: 0.06 }
const VENUE_SHARES = { cafe: 0.24, restaurant: 0.2, bar: 0.14, gym: 0.12, retail: 0.1 }
const OTHER_SHARE = 0.03

function reach(chosen: string[], shares: Record<string, number>): number {
  const known = new Map(Object.entries(shares))
  const parts = [...new Set(chosen)].map((each) => known.get(each.toLowerCase()) ?? OTHER_SHARE)
  return parts.length === 0
    ? 1
    : Math.min(
        1,
        parts.reduce((sum, part) => sum + part),
      )
}

/** Narrow targeting costs more and scans better; a plan buys no more than its screens can show. */
export function forecast(plan: { budget: number; targets: Targets; schedule: Schedule }) {
  const { budget, targets, schedule } = plan
  const share = reach(targets.cities, CITY_SHARES) * reach(targets.venue_types, VENUE_SHARES)
  const screens = Math.round(NETWORK_SCREENS * share)
  const rate = BASE_RATE + Math.round(6 * (1 - share)) + (targets.daypart ? 4 : 0)
  const days = (closesAt(schedule) - opensAt(schedule)) / DAY
  const supply = screens * days * (airtime(targets.daypart) / HOUR) * IMPRESSIONS_PER_SCREEN_HOUR
  const wanted = Math.max(1, impressionsFor(budget, rate))
  const servable = Math.min(wanted, supply)
  const audience = (day: number) => audienceBy(opensAt(schedule) + day * DAY, null)
  const perAudience = (servable * 0.91) / (audience(days) - audience(0))
  return {
    rate,
    screens,
    band: {
      impressions_low: Math.floor(servable * 0.83),
      impressions_high: Math.floor(servable * 0.99),
      scan_rate_est: (28 + Math.round(7 * (1 - share))) / 10_000,
    },
    fillProbability:
      Math.round(((99 * supply) / (supply + wanted / 4)) * (servable / wanted)) / 100,
    pacing: Array.from({ length: days }, (_, day) => ({
      date: isoDate(opensAt(schedule) + day * DAY),
      impressions_est: Math.round(perAudience * (audience(day + 1) - audience(day))),
    })),
  }
}
