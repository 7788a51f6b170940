import { z } from 'zod'
import { type DateRange, isDay } from '../../shared/date-range.ts'

const day = z
  .string()
  .transform((text) => text.slice(0, 10))
  .refine(isDay)

const range = z.union([
  z.object({ from: day, to: day }),
  z.object({ start: day, end: day }).transform(({ start, end }) => ({ from: start, to: end })),
])

/** The days that a report says it covers, or null where it does not say. */
export const statedPeriod = z
  .union([
    z.object({ period: range }).transform((body) => body.period),
    z.object({ range }).transform((body) => body.range),
    range,
  ])
  .nullable()
  .catch(null)

/** Says so where a report is not of the days asked for. Days after `today` have nothing to miss. */
export function periodGaps(
  service: string,
  asked: DateRange,
  stated: DateRange | null,
  today: string,
): string[] {
  if (!stated) return []
  const endsRight = stated.to === asked.to || (stated.to >= today && stated.to < asked.to)
  if (stated.from === asked.from && endsRight) return []
  return [
    `${service} reported on ${stated.from} to ${stated.to}, and was asked for ${asked.from} to ${asked.to}.`,
  ]
}
