export interface Backoff {
  /** The wait after the first failure. Each further failure in a row doubles it. */
  firstMs: number
  longestMs: number
}

/** The wait after `failures` in a row, counted from 1. It is never less than a `Retry-After`. */
export function backoffMs({ firstMs, longestMs }: Backoff, failures: number, retryAfterMs = 0) {
  return Math.max(Math.min(longestMs, firstMs * 2 ** (failures - 1)), retryAfterMs)
}
