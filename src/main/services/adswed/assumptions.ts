import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import type { Limit } from '../../net/budget.ts'

// What AdswedMedia does not publish. docs/services.md lists each, with what happens if it is wrong.

export const OFFER_LIMIT: Limit = { requests: 10, perMs: HOUR }

/** For the routes that have no stated limit. */
export const OTHER_LIMIT: Limit = { requests: 120, perMs: MINUTE }

/** How far back each poll reads, and so how late a chargeback is still noticed. */
export const REPORTED_DAYS = 365

/** How far the service's clock may be behind ours without `updated_since` missing a change. */
export const CLOCK_MARGIN_MS = 5 * MINUTE

/** `X-RateLimit-Reset` has no stated unit: its size tells seconds to wait from an epoch time. */
export function resetInMs(header: string | null, now: number): number | undefined {
  if (!header || !/^\d+(\.\d+)?$/.test(header)) return undefined
  const value = Number(header)
  const ms = value > 1e12 ? value - now : value > 1e9 ? value * SECOND - now : value * SECOND
  return Math.min(HOUR, Math.max(SECOND, ms))
}
