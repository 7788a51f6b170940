import { Temporal } from 'temporal-polyfill'
import type { Slot } from '../../../shared/contract/guards.ts'
import { DAY } from '../../../shared/time.ts'

export interface DueSlot {
  /** Names this occurrence by the venue's wall clock, like `2026-03-29T06:00`. */
  boundary: string
  playlistId: string | null
  since: number
  until: number
}

/** A week either side, and a day for a change of the clocks. */
const REACH_DAYS = 8

const dayOf = (at: number, timeZone: string) =>
  Temporal.Instant.fromEpochMilliseconds(Math.floor(at)).toZonedDateTimeISO(timeZone).toPlainDate()

/** Every start around a day and the `moreDays` after it, in the order of the wall clock. */
function startsOn(slots: Slot[], timeZone: string, day: Temporal.PlainDate, moreDays = 0) {
  const inOrder = slots.toSorted((a, b) => a.from.localeCompare(b.from))
  return Array.from({ length: 2 * REACH_DAYS + 1 + moreDays }, (_, index) =>
    day.add({ days: index - REACH_DAYS }),
  ).flatMap((date) =>
    inOrder
      .filter(({ days }) => days.includes(date.dayOfWeek))
      .map(({ from, playlistId }) => ({
        boundary: `${date.toString()}T${from}`,
        playlistId,
        since: date.toZonedDateTime({ timeZone, plainTime: from }).epochMilliseconds,
      })),
  )
}

/**
 * The slot in force at a moment. A time that the clocks skip moves on by the hour skipped, but never
 * past a later slot; one that they repeat is its first occurrence.
 */
export function slotAt(slots: Slot[], timeZone: string, at: number): DueSlot {
  const starts = startsOn(slots, timeZone, dayOf(at, timeZone))
  const index = starts.findLastIndex(({ since }) => since <= at)
  const due = starts[index]
  if (!due) throw new RangeError('A schedule has no slot.')
  return { ...due, until: Math.min(...starts.slice(index + 1).map(({ since }) => since)) }
}

/** The slots that begin at or after `from` and before `to`, in order. */
export function slotsBetween(slots: Slot[], timeZone: string, from: number, to: number): DueSlot[] {
  const starts = startsOn(
    slots,
    timeZone,
    dayOf(from, timeZone),
    Math.max(0, Math.ceil((to - from) / DAY)),
  )
  return starts.flatMap((start, index) => {
    if (start.since < from || start.since >= to) return []
    const until = Math.min(...starts.slice(index + 1).map(({ since }) => since))
    return until > start.since ? { ...start, until } : []
  })
}
