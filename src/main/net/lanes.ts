/**
 * The order in which requests that share a budget are sent.
 *
 * - `urgent`: a takeover, or a cap's pause.
 * - `click`: someone is waiting for it, so it is refused rather than held for long.
 * - `watch`: a look that may call for something urgent, such as today's spend under a cap.
 * - `change`: an item of a bulk job or of a schedule's switch.
 * - `list`: a routine poll.
 * - `history`: old reports and logs, which are as good an hour later.
 */
export const LANES = ['urgent', 'click', 'watch', 'change', 'list', 'history'] as const

export type Lane = (typeof LANES)[number]

/** The share of a limit that each lane leaves unspent, so that those above it need not wait. */
const RESERVE: Record<Lane, number> = {
  urgent: 0,
  click: 0.01,
  watch: 0.05,
  change: 0.1,
  list: 0.1,
  history: 0.2,
}

/** A limit of fewer requests than this has none to spare. */
const SMALLEST_SHARED_LIMIT = 20

/** A lane that has waited through this many turns of those above it gets the next one. */
const MOST_TURNS_MISSED = 19

/** How many of a limit's requests may have been spent before a lane has to wait. */
export function allowance(lane: Lane, requests: number): number {
  if (requests < SMALLEST_SHARED_LIMIT) return requests
  return requests - Math.floor(requests * RESERVE[lane])
}

/** A queue for each lane. Higher lanes go first, but no lane is passed over for ever. */
export function createLaneQueue<Waiter>() {
  const queues = LANES.map((lane) => ({ lane, waiters: new Set<Waiter>(), missed: 0 }))
  const occupied = () => queues.filter(({ waiters }) => waiters.size > 0)

  return {
    /** The highest lane in which something waits. */
    firstLane: () => occupied()[0]?.lane,
    add(lane: Lane, waiter: Waiter) {
      queues[LANES.indexOf(lane)]?.waiters.add(waiter)
    },
    remove(waiter: Waiter) {
      for (const { waiters } of queues) waiters.delete(waiter)
    },
    /** Takes out the waiter whose turn it is. What is urgent or clicked never gives up a turn. */
    next(): Waiter | undefined {
      const [first, ...lower] = occupied()
      if (!first) return undefined
      const shares = first.lane !== 'urgent' && first.lane !== 'click'
      const chosen = (shares && lower.find(({ missed }) => missed >= MOST_TURNS_MISSED)) || first
      if (shares) for (const queue of lower) queue.missed++
      chosen.missed = 0
      const [waiter] = chosen.waiters
      if (waiter !== undefined) chosen.waiters.delete(waiter)
      return waiter
    },
  }
}
