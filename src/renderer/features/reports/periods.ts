import { formatDay, formatShortDay } from '../../components/format.ts'

const timeIn = (period: string, end: number) =>
  period.includes('T') ? `, ${period.slice(11, end)}` : ''

/** A report's day or hour. Unlike `formatInstant`, it keeps to the reports' zone. */
export const formatPeriod = (period: string) => formatDay(period) + timeIn(period, 16)
export const formatShortPeriod = (period: string) => formatShortDay(period) + timeIn(period, 16)
export const formatMoment = (instant: string) => formatDay(instant) + timeIn(instant, 19)
