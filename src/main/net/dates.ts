import { SECOND } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { Host } from '../host.ts'

/** How far our clock is ahead of a server's, give or take `marginMs`. */
export interface RemoteDate {
  host: string
  aheadMs: number
  marginMs: number
}

/** A `fetch` that tells its subscribers what each reply's Date header says of our clock. */
export function watchDates(fetch: Host['fetch'], clock: Clock) {
  const listeners = new Set<(date: RemoteDate) => void>()

  const watched: Host['fetch'] = async (url, init) => {
    const sentAt = clock.now()
    const response = await fetch(url, init)
    // A cache's copy carries the time at which it was first made.
    if (listeners.size === 0 || response.headers.has('Age')) return response
    const theirs = Date.parse(response.headers.get('Date') ?? '')
    if (Number.isNaN(theirs)) return response
    const halfTrip = (clock.now() - sentAt) / 2
    // The clock was set back meanwhile, so nothing can be measured.
    if (halfTrip < 0) return response
    const aheadMs = sentAt + halfTrip - theirs
    const date = { host: new URL(url).host, aheadMs, marginMs: halfTrip + SECOND }
    for (const listener of listeners) listener(date)
    return response
  }

  return {
    fetch: watched,
    subscribe: (listener: (date: RemoteDate) => void) => {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
  }
}
