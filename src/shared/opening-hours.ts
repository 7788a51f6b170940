import { Temporal } from 'temporal-polyfill'
import type { VenueDetails } from './contract/screens.ts'

/** Without hours, or a zone to read them in, a venue is taken to be always open. */
export type Timetable = Pick<VenueDetails, 'timeZone' | 'hours'>

/**
 * The openings that begin from the day before `at` to `daysAhead` after it, in epoch milliseconds.
 * A time that the clocks skip moves on by the hour skipped; one they repeat is its first occurrence.
 */
function openings({ timeZone, hours }: Timetable, at: number, daysAhead: number) {
  if (!timeZone || !hours) return [{ from: -Infinity, to: Infinity }]
  const today = Temporal.Instant.fromEpochMilliseconds(Math.floor(at))
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
  const moment = (date: Temporal.PlainDate, plainTime: string) =>
    date.toZonedDateTime({ timeZone, plainTime }).epochMilliseconds
  return Array.from({ length: daysAhead + 2 }, (_, index) => today.add({ days: index - 1 }))
    .flatMap((date) =>
      hours
        .filter(({ day }) => day === date.dayOfWeek)
        .map(({ opens, closes }) => ({
          from: moment(date, opens),
          to: moment(closes > opens ? date : date.add({ days: 1 }), closes),
        })),
    )
    .filter(({ from, to }) => from < to)
}

/** Open from the moment of opening, and closed from the moment of closing. */
export function isOpenAt(timetable: Timetable, at: number): boolean {
  return openings(timetable, at, 0).some(({ from, to }) => from <= at && at < to)
}

/** The first moment from `at` on when the venue is open: `at` itself if it is, null if never. */
export function nextOpening(timetable: Timetable, at: number): number | null {
  if (isOpenAt(timetable, at)) return at
  // Two weeks, because a change of the clocks can swallow a week's only opening.
  const coming = openings(timetable, at, 14).filter(({ to }) => to > at)
  return coming.length === 0 ? null : Math.max(at, Math.min(...coming.map(({ from }) => from)))
}
