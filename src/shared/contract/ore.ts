import { z } from 'zod'
import { id, instant, money, page, paging, readWarnings } from './common.ts'
import { query } from './define.ts'

export const SQUARES = 25

/** Counted from 0. People count from 1: see `squareLabel`. */
const square = z
  .int()
  .min(0)
  .max(SQUARES - 1)
export const squareLabel = (index: number) => `#${index + 1}`

const round = z.object({
  id,
  status: z.enum(['idle', 'active', 'finished', 'expired']),
  /** An estimate from slots. Null until the first bid starts the countdown. */
  endsAt: instant.nullable(),
  deployed: money,
  miners: z.int().nullable(),
  squares: z.array(z.object({ deployed: money, miners: z.int() })),
})
export type OreRound = z.infer<typeof round>

const winner = z.object({ roundId: id, square })
export type OreWinner = z.infer<typeof winner>

const bids = z.object({
  roundId: id.nullable(),
  miners: z.int().nullable(),
  count: z.int(),
  /** The largest first. Each is an amount that `miners` wallets put on one square. */
  largest: z.array(z.object({ square, amount: money, miners: z.int() })),
})
export type OreBids = z.infer<typeof bids>

const health = z.object({
  api: z.string(),
  rpc: z.string(),
  game: z.string(),
  failover: z.boolean(),
  stalledSince: instant.nullable(),
  providers: z.array(z.object({ label: z.string(), status: z.string() })),
})
export type OreHealth = z.infer<typeof health>

/** The last value that ORE gave, and when it last gave it. Null if it never has. */
const dated = <Value extends z.ZodType>(value: Value) => z.object({ value, at: instant }).nullable()

export const board = z.object({
  round: dated(round),
  winner: dated(winner),
  motherlode: dated(money),
  orePrice: dated(money),
  solPrice: dated(money),
  bids: dated(bids),
  health: dated(health),
  version: dated(z.string()),
})
export type OreBoard = z.infer<typeof board>

const seenRound = z.object({
  id,
  seenAt: instant,
  /** As last seen, which may be before the round ended. */
  deployed: money.nullable(),
  miners: z.int().nullable(),
  winningSquare: square.nullable(),
})
export type SeenRound = z.infer<typeof seenRound>

export const oreMethods = {
  'ore.board': query({
    summary: 'The latest round, bids, winner, prices and health of ORE, each with its time.',
    reads: ['ore'],
    input: z.object({ accountId: id }),
    output: board.extend(readWarnings),
  }),
  'ore.rounds': query({
    summary: 'The last 1,000 rounds that Placard saw, newest first.',
    reads: ['ore'],
    input: paging.extend({ accountId: id }),
    output: page(seenRound),
  }),
}
