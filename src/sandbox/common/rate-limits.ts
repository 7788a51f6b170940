import { SECOND, type Clock } from './clock.ts'

export interface Limit {
  requests: number
  perMs: number
}

export interface Allowance {
  allowed: boolean
  limit: number
  remaining: number
  resetSeconds: number
}

export type RateLimits = ReturnType<typeof createRateLimits>

/** Fixed windows, each opened by the first request to its bucket. */
export function createRateLimits(clock: Clock) {
  const windows = new Map<string, { closesAt: number; used: number }>()
  let enabled = true
  return {
    take(bucket: string, { requests, perMs }: Limit): Allowance {
      const now = clock.now()
      let window = windows.get(bucket)
      if (!window || window.closesAt <= now) {
        window = { closesAt: now + perMs, used: 0 }
        windows.set(bucket, window)
      }
      const allowed = window.used < requests
      if (allowed && enabled) window.used += 1
      return {
        allowed,
        limit: requests,
        remaining: requests - window.used,
        resetSeconds: Math.ceil((window.closesAt - now) / SECOND),
      }
    },
    setEnabled(value: boolean) {
      enabled = value
      windows.clear()
    },
  }
}
