import { Temporal } from 'temporal-polyfill'
import { type ChangeTiming, LATE_AFTER_MINUTES } from '../../shared/contract/bulk.ts'
import { invalidField } from '../../shared/errors.ts'
import { MINUTE } from '../../shared/time.ts'

export const LATE_AFTER_MS = LATE_AFTER_MINUTES * MINUTE

export interface Times {
  startAt: number | null
  revertAt: number | null
  /** Why a row with these times cannot be sent, and the field to blame. */
  problem?: { field: string; message: string }
}

const HAS_OFFSET = /(Z|[+-]\d\d:\d\d)$/
const NO_ZONE = 'Its venue has no time zone. Set one on the venue’s page, or choose one instant.'

/** Throws unless each time has an offset, or with `venueTime` has none. */
export function checkTiming(timing: ChangeTiming): void {
  for (const field of ['startAt', 'revertAt'] as const) {
    const time = timing[field]
    if (time === undefined || HAS_OFFSET.test(time) !== Boolean(timing.venueTime)) continue
    throw invalidField(
      field,
      timing.venueTime
        ? 'A time on each venue’s clock has no offset. Give it like 2026-05-04T06:00.'
        : 'Give the time with Z or an offset, like 2026-05-04T06:00:00Z, or set “venueTime”.',
    )
  }
}

/**
 * When a row in this zone starts and is put back. A local time that the clocks skip moves on by the
 * hour skipped, and one that they repeat is its first occurrence.
 */
export function timesIn(timing: ChangeTiming, zone: string | null, now: number): Times {
  const localZone = timing.venueTime && (timing.startAt ?? timing.revertAt) ? zone : undefined
  if (localZone === null)
    return { startAt: null, revertAt: null, problem: { field: 'venueTime', message: NO_ZONE } }

  function instantOf(time: string | undefined) {
    if (time === undefined) return null
    if (localZone === undefined || localZone === null) return Date.parse(time)
    return Temporal.PlainDateTime.from(time).toZonedDateTime(localZone).epochMilliseconds
  }

  const [startAt, revertAt] = [instantOf(timing.startAt), instantOf(timing.revertAt)]
  const refused = (message: string) => ({
    startAt,
    revertAt,
    problem: { field: 'revertAt', message },
  })
  if (revertAt !== null && startAt !== null && revertAt <= startAt)
    return refused('The time to put it back must be after its start.')
  if (revertAt !== null && revertAt <= now) return refused('The time to put it back has passed.')
  return { startAt, revertAt }
}
