import { z } from 'zod'
import { DAY, HOUR, MINUTE } from '../common/clock.ts'

const LONGEST_DAYS = 3660

const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'must be a time as HH:MM')
export const daypartSchema = z
  .strictObject({ start: timeOfDay, end: timeOfDay })
  .refine(({ start, end }) => start !== end, 'must not end when it starts')

export const targetsSchema = z.strictObject({
  cities: z.array(z.string().min(1)).default([]),
  venue_types: z.array(z.string().min(1)).default([]),
  daypart: daypartSchema.nullable().default(null),
  /** Not on VERSE's page. It stands for any target that only VERSE's dashboard sets. */
  audiences: z.array(z.string()).optional(),
})

export const dateSchema = z
  .union([z.iso.date(), z.iso.datetime()], 'must be a date as YYYY-MM-DD')
  .transform((text) => text.slice(0, 10))

export const scheduleSchema = z
  .strictObject({ starts: dateSchema, ends: dateSchema })
  .refine(({ starts, ends }) => starts <= ends, 'must not end before it starts')
  .refine(
    ({ starts, ends }) => !(Date.parse(ends) - Date.parse(starts) > LONGEST_DAYS * DAY),
    'must not be longer than ten years',
  )

export type Targets = z.infer<typeof targetsSchema>
export type Daypart = Targets['daypart']
export type Schedule = z.infer<typeof scheduleSchema>

export const opensAt = ({ starts }: Schedule) => Date.parse(starts)
export const closesAt = ({ ends }: Schedule) => Date.parse(ends) + DAY

export const sinceMidnight = (time: string) =>
  Number(time.slice(0, 2)) * HOUR + Number(time.slice(3)) * MINUTE

/** How much of the daypart has passed by a time of day, in ms. It may run past midnight. */
export function airtime(daypart: Daypart, by = DAY): number {
  const start = sinceMidnight(daypart?.start ?? '06:00')
  const end = sinceMidnight(daypart?.end ?? '23:00')
  const between = (from: number, to: number) => Math.max(0, Math.min(by, to) - from)
  return start < end ? between(start, end) : between(0, end) + between(start, DAY)
}
