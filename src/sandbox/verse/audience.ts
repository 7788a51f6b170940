import { DAY, HOUR } from '../common/clock.ts'
import { airtime, type Daypart } from './plan.ts'

// How far each weekday's start is ahead of an even week, in days. Day 0 of the epoch was a Thursday.
const WEEKLY_LEAD = [0, 0.04, 0.22, 0.45, 0.27, 0.14, 0.05]

const audienceAtMidnight = (day: number) =>
  day + (WEEKLY_LEAD[day % 7] ?? 0) + 0.05 * Math.sin(day * 2.4)

/**
 * The audience that has passed by `time`, in average days. It never falls, so delivery over any
 * period is a difference of two readings, and hours, days and totals agree without being stored.
 */
export function audienceBy(time: number, daypart: Daypart): number {
  const day = Math.floor(time / DAY)
  const atMidnight = audienceAtMidnight(day)
  const share = airtime(daypart, time - day * DAY) / Math.max(airtime(daypart), HOUR / 60)
  return atMidnight + (audienceAtMidnight(day + 1) - atMidnight) * share
}
