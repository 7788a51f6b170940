export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

export function toInstant(epochMs: number): string {
  return new Date(epochMs).toISOString()
}

/** The calendar day in UTC, as `2026-04-29`. */
export function toDay(epochMs: number): string {
  return toInstant(epochMs).slice(0, 10)
}

/** A span in its largest unit, rounded up for waits: `45 seconds`, `3 minutes`. */
export function describeWait(ms: number): string {
  const units = Object.entries({ day: DAY, hour: HOUR, minute: MINUTE })
  const [unit, size] = units.find(([, each]) => ms > 2 * each) ?? ['second', SECOND]
  const count = Math.max(1, Math.ceil(ms / size))
  return `${count} ${unit}${count === 1 ? '' : 's'}`
}
