import { SECOND } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { RemoteDate } from './dates.ts'

/** The time by each service's own clock, for whatever must not depend on this computer's. */
export interface ServiceTime {
  /** The time at the service that answers `url`. It is this computer's until one has replied. */
  now: (url: string) => number
  /** Whether that service has given its time since Placard started. */
  isKnown: (url: string) => boolean
}

/** Clocks this close are taken to agree: a proxy that adds the header may be as far out itself. */
const AGREEMENT_MS = 30 * SECOND

/**
 * Follows the Date headers of replies. A header is exact only to a second or so, so the difference
 * between the clocks is corrected only when a reply rules it out, and is 0 while they agree.
 */
export function createServiceTime(
  clock: Clock,
  onDate: (listener: (date: RemoteDate) => void) => unknown,
): ServiceTime {
  const aheadOf = new Map<string, number>()
  const hostOf = (url: string) => URL.parse(url)?.host ?? ''

  onDate(({ host, aheadMs, marginMs }) => {
    const believed = aheadOf.get(host) ?? 0
    const measured = Math.abs(aheadMs) <= marginMs + AGREEMENT_MS ? 0 : Math.round(aheadMs)
    aheadOf.set(host, Math.abs(aheadMs - believed) <= marginMs ? believed : measured)
  })

  return {
    now: (url) => clock.now() - (aheadOf.get(hostOf(url)) ?? 0),
    isKnown: (url) => aheadOf.has(hostOf(url)),
  }
}
