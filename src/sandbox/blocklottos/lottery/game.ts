import { type Clock, DAY, floorTo, HOUR, MINUTE } from '../../common/clock.ts'
import { toUnits } from '../../common/coins.ts'
import { createRandom } from '../../common/random.ts'
import type { Chains } from '../../evm/chains.ts'
import { LOTTERY } from '../../evm/lottery/address.ts'
import { PRICE_POL } from './transaction.ts'

const WEEK = 7 * DAY
/** Draws are on Saturdays at 15:00 UTC, and the epoch began on a Thursday. */
const INTO_WEEK = 2 * DAY + 15 * HOUR
const PAST_DRAWS = 13
/** A sandbox that starts this near a draw puts its draws off by as much, so that it can sell. */
const FIRST_SALES_MS = 3 * HOUR
const WEEKLY_GROWTH_POL = 12.5
export const MINIMUM_PAYOUT_POL = 100

export interface Draw {
  id: number
  numbers: number[]
  jackpot: number
  winners: string[]
  at: number
  /** The last transaction that sent a prize, if they were sent. */
  paidIn?: string
}

/** Tickets are the contract's events. Draws are held here, and send their prizes only if told to. */
export function createGame({ clock, chains }: { clock: Clock; chains: Chains }) {
  const random = createRandom(49)
  const draws: Draw[] = []
  const lastAt = floorTo(clock.now() - INTO_WEEK, WEEK) + INTO_WEEK
  const delay = lastAt + WEEK - clock.now() < FIRST_SALES_MS ? FIRST_SALES_MS : 0
  let nextAt = lastAt + delay - (PAST_DRAWS - 1) * WEEK
  const settings = { cutoffMs: 30 * MINUTE }
  /** In a cutoff, how many of the contract's tickets were sold before it. Later ones wait a draw. */
  let sealed: number | undefined
  let carried = WEEKLY_GROWTH_POL
  /** How many of the contract's tickets were for draws that are over. */
  let spent = 0

  function pick(): number[] {
    const numbers = new Set<number>()
    while (numbers.size < 6) numbers.add(random.between(1, 49))
    return [...numbers].toSorted((a, b) => a - b)
  }

  /** Reading the lottery is no reason to start a chain. */
  async function sold() {
    if (!chains.started().includes('polygon')) return []
    const logs = await (await chains.get('polygon')).logsOf(LOTTERY)
    return logs.map(({ topics, data }) => ({
      wallet: `0x${topics[1]?.slice(-40)}`,
      numbers: (data.slice(2).match(/.{64}/g) ?? []).map((hex) => Number.parseInt(hex, 16)),
    }))
  }
  type Sold = Awaited<ReturnType<typeof sold>>

  const jackpotWith = (tickets: Sold) => carried + (tickets.length * PRICE_POL) / 2

  function hold(all: Sold, numbers: number[], at: number): Draw {
    const tickets = all.slice(spent, sealed)
    sealed = undefined
    const winners = tickets
      .filter((each) => each.numbers.join() === numbers.join())
      .map((each) => each.wallet)
    const draw = { id: draws.length + 1, numbers, jackpot: jackpotWith(tickets), winners, at }
    draws.push(draw)
    spent += tickets.length
    carried = WEEKLY_GROWTH_POL + (winners.length > 0 ? 0 : draw.jackpot)
    return draw
  }

  function holdDue(all: Sold) {
    for (; nextAt <= clock.now(); nextAt += WEEK) hold(all, pick(), nextAt)
  }
  holdDue([])

  return {
    settings,
    async current() {
      const all = await sold()
      holdDue(all)
      sealed = clock.now() >= nextAt - settings.cutoffMs ? (sealed ?? all.length) : undefined
      const tickets = all.slice(spent, sealed)
      return {
        draws,
        tickets,
        nextAt,
        isInCutoff: sealed !== undefined,
        openDraw: draws.length + 1,
        jackpot: jackpotWith(tickets),
      }
    },
    async drawNow(numbers = pick(), pay = false) {
      const draw = hold(await sold(), numbers, clock.now())
      const payout = toUnits(String(Math.max(draw.jackpot, MINIMUM_PAYOUT_POL)), 18)
      for (const winner of pay ? draw.winners : []) {
        const share = payout / BigInt(draw.winners.length)
        draw.paidIn = await (await chains.get('polygon')).payFrom(LOTTERY, winner, share)
      }
      return draw
    },
  }
}
