import { z } from 'zod'
import { DAY } from '../time.ts'
import { id, instant } from './common.ts'
import { query } from './define.ts'

const MAX_DAYS = 62

const calendarEntry = z.object({
  /** A dated change starts or is put back, or a weekly schedule switches. */
  kind: z.enum(['start', 'put_back', 'switch']),
  /** The change's or the schedule's. */
  id,
  /** A schedule's. A change may span accounts. */
  accountId: id.nullable(),
  at: instant,
  title: z.string(),
  /** What it acts on, and for a switch the playlist and the time zone. */
  detail: z.string(),
  /** A sentence for each other change or schedule that sets the same thing at the same time. */
  clashes: z.array(z.string()),
})
export type CalendarEntry = z.infer<typeof calendarEntry>

export const calendarMethods = {
  'calendar.list': query({
    summary: `The starts, put-backs and schedules’ switches to come within up to ${MAX_DAYS} days, in order, with their clashes.`,
    reads: ['bulk', 'guards', 'screens', 'playlists', 'accounts'],
    input: z
      .object({ accountId: id.optional(), from: instant, to: instant })
      .refine(({ from, to }) => Date.parse(to) > Date.parse(from), {
        path: ['to'],
        error: 'End after the start.',
      })
      .refine(({ from, to }) => Date.parse(to) - Date.parse(from) <= MAX_DAYS * DAY, {
        path: ['to'],
        error: `Ask for at most ${MAX_DAYS} days.`,
      }),
    output: z.object({
      rows: z.array(calendarEntry),
      /** The first start or put-back at or after `to`. */
      nextAt: instant.nullable(),
    }),
  }),
}
