import type { Draw, NextDraw } from '../../../../shared/contract/lottery.ts'
import { DAY, HOUR } from '../../../../shared/time.ts'
import { DRAW_INTERVAL_MS, DRAW_TIME_OF_DAY_MS, SALES_CUTOFF_MS } from '../assumptions.ts'

// Every time here is by Block Lottos' clock.

/** A draw may be run a little after the time that it is given. */
const LATE_DRAW_MS = HOUR

/** The draw that a ticket bought now would enter, or null if no draw's time is known. */
export function upcomingDraw(next: NextDraw | null, now: number) {
  if (!next?.at) return null
  const stated = Date.parse(next.at)
  const missed = stated > now ? 0 : Math.floor((now - stated) / DRAW_INTERVAL_MS) + 1
  const at = stated + missed * DRAW_INTERVAL_MS
  return { number: missed === 0 ? next.number : null, at, salesEndAt: at - SALES_CUTOFF_MS }
}

function timeOf({ at }: Draw): number {
  const time = Date.parse(at ?? '')
  // A date with no time of day reads as midnight.
  return time % DAY === 0 ? time + DRAW_TIME_OF_DAY_MS : time
}

const numbersOf = ({ number, publicNumber, contractNumber }: Draw) =>
  new Set([number, publicNumber ?? number, contractNumber ?? number])

export interface TicketDraw {
  /** The number that Block Lottos gave its draw, in either numbering. */
  draw: number | null
  /** A time at which that draw had not been held. */
  openAt: number | null
}

/**
 * The draw that decided a ticket, among those that are known. Draws have two numberings, and
 * nothing says which a ticket is given, so it is the first draw after the ticket was seen. The
 * number alone decides only where there is no time to go by.
 */
export function drawOf({ draw: number, openAt }: TicketDraw, draws: Draw[]): Draw | undefined {
  const timed = draws.filter(({ at }) => at !== null).toSorted((a, b) => timeOf(a) - timeOf(b))
  const numbered = draws.find((each) => each.number === number)
  if (openAt === null || numbered?.at === null) {
    return numbered && numbersOf(numbered).size === 1 ? numbered : undefined
  }
  const last = timed.findLast((each) => timeOf(each) <= openAt)
  const isLate = last && openAt - timeOf(last) < LATE_DRAW_MS && numbersOf(last).has(number ?? -1)
  if (isLate) return last
  const next = timed.find((each) => timeOf(each) > openAt)
  if (!next) return undefined
  const noneBetween = timeOf(next) - openAt <= DRAW_INTERVAL_MS || last?.number === next.number - 1
  return noneBetween ? next : undefined
}

/** The numbers to ask the history for, best first, for a ticket whose draw is over and not known. */
export function numbersToAsk(ticket: TicketDraw, draws: Draw[]): number[] {
  if (drawOf(ticket, draws)) return []
  const { draw: own, openAt } = ticket
  const later = draws
    .filter((each) =>
      openAt === null || !each.at ? each.number > (own ?? Infinity) : timeOf(each) > openAt,
    )
    .toSorted((a, b) => a.number - b.number)[0]
  if (!later) return []
  const weeksBack = Math.floor((timeOf(later) - (openAt ?? NaN)) / DRAW_INTERVAL_MS)
  return [own ?? NaN, later.number - weeksBack].filter(
    (number) => number > 0 && !draws.some((each) => each.number === number),
  )
}
