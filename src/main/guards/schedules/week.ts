import { Temporal } from 'temporal-polyfill'
import type { Slot } from '../../../shared/contract/guards.ts'

export interface DueSlot {
  /** Names this occurrence by the venue's wall clock, like `2026-03-29T06:00`. */
  boundary: string
  playlistId: string | null
  since: number
  until: number
}

/** A week either side, and a day for a change of the clocks. */
const REACH_DAYS = 8

/**
 * The slot in force at a moment. A time that the clocks skip moves on by the hour skipped, but never
 * past a later slot; one that they repeat is its first occurrence.
 */
export function slotAt(slots: Slot[], timeZone: string, at: number): DueSlot {
  const today = Temporal.Instant.fromEpochMilliseconds(Math.floor(at))
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
  const inOrder = slots.toSorted((a, b) => a.from.localeCompare(b.from))
  const starts = Array.from({ length: 2 * REACH_DAYS + 1 }, (_, index) =>
    today.add({ days: index - REACH_DAYS }),
  ).flatMap((date) =>
    inOrder
      .filter(({ days }) => days.includes(date.dayOfWeek))
      .map(({ from, playlistId }) => ({
        boundary: `${date.toString()}T${from}`,
        playlistId,
        since: date.toZonedDateTime({ timeZone, plainTime: from }).epochMilliseconds,
      })),
  )
  const index = starts.findLastIndex(({ since }) => since <= at)
  const due = starts[index]
  if (!due) throw new RangeError('A schedule has no slot.')
  return { ...due, until: Math.min(...starts.slice(index + 1).map(({ since }) => since)) }
}
