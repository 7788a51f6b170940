import type { OreBoard, OreRound } from '../../../shared/contract/ore.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import { USUAL_SLOT_MS } from './assumptions.ts'
import type { Reading } from './client.ts'
import { newest, slotsLeft, type State, type WireRound } from './wire.ts'

/** What one reply said. A part that is null or absent was not given. */
export type News = { [Part in keyof OreBoard]?: NonNullable<OreBoard[Part]>['value'] | null }

export const EMPTY_BOARD: OreBoard = {
  round: null,
  winner: null,
  motherlode: null,
  orePrice: null,
  solPrice: null,
  bids: null,
  health: null,
  version: null,
}

/** A part that was not given keeps its last value, and the time of that value. */
export function withNews(board: OreBoard, news: News, now: number): OreBoard {
  const given = Object.entries(news).filter(([, value]) => value !== null)
  const at = toInstant(now)
  return { ...board, ...Object.fromEntries(given.map(([part, value]) => [part, { value, at }])) }
}

export function toRound(round: WireRound, { body, receivedAt }: Reading<State>): OreRound {
  const { counts, deployedSol } = round.perSquare
  const left = slotsLeft(round, body.currentSlot)
  const sum = deployedSol.reduce((total, { amount }) => total + toUnits(amount), 0n)
  return {
    id: round.roundId,
    status: round.mining?.status ?? 'idle',
    endsAt:
      left === null
        ? null
        : toInstant(receivedAt + Math.round(left * (body.slotDurationMs ?? USUAL_SLOT_MS))),
    deployed: round.totals?.deployedSol ?? toMoney(sum, 'SOL'),
    miners: round.uniqueMiners,
    squares: deployedSol.map((deployed, index) => ({ deployed, miners: counts[index] ?? 0 })),
  }
}

export function newsOf(reading: Reading<State>): News {
  const { current, winners, treasury, orePrice, solPrice } = reading.body
  return {
    round: current && toRound(current, reading),
    winner: newest(winners) ?? null,
    motherlode: treasury,
    orePrice,
    solPrice,
  }
}
