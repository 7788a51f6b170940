import { z } from 'zod'
import { ascending, ticketProblem } from '../lottery.ts'
import { id, instant, money, page, paging, readWarnings } from './common.ts'
import { command, nothing, query } from './define.ts'
import { payment } from './payments.ts'

export const ticketNumbers = z
  .array(z.number('Give each number as a number.'))
  .superRefine((numbers, context) => {
    const problem = ticketProblem(numbers)
    if (problem) context.addIssue(problem)
  })
  .transform(ascending)

export const nextDraw = z.object({
  number: z.int(),
  at: instant.nullable(),
  rollovers: z.int().nullable(),
})
export type NextDraw = z.infer<typeof nextDraw>

export const jackpot = z.object({
  amount: money,
  /** What a winner is promised, where a published minimum makes that more. */
  payout: money.nullable(),
})
export type Jackpot = z.infer<typeof jackpot>

export const draw = z.object({
  number: z.int(),
  numbers: z.array(z.int()),
  jackpot: money.nullable(),
  winners: z.int().nullable(),
  /** Block Lottos numbers its draws in two ways. Each is here where it was given. */
  publicNumber: z.int().optional(),
  contractNumber: z.int().optional(),
  at: instant.nullable(),
  /** The transaction that held it and sent its prizes, where Block Lottos names one. */
  txHash: z.string().optional(),
})
export type Draw = z.infer<typeof draw>

const ticket = z.object({
  wallet: z.string(),
  /** Once it is drawn, the number in `lottery.draws`. Until then, the one it was listed under. */
  draw: z.int().nullable(),
  numbers: z.array(z.int()),
  /** Those of its numbers that were drawn. Null until the result is known. */
  matches: z.array(z.int()).nullable(),
  /** False for one bought here that Block Lottos has not listed. */
  listed: z.boolean(),
  /** Null for one bought outside Placard. */
  paymentId: id.nullable(),
})
export type Ticket = z.infer<typeof ticket>

export const prize = z.object({
  wallet: z.string(),
  /** `payout_failed`: the contract tried to send it and could not. */
  state: z.enum(['unclaimed', 'payout_failed']),
  amount: money.nullable(),
  draw: z.int().nullable(),
  claimBy: instant.nullable(),
})
export type Prize = z.infer<typeof prize>

const account = z.object({ accountId: id })

export const lotteryMethods = {
  'lottery.switch': command({
    summary: 'Switch the lottery on or off for a Block Lottos account. Off, it causes no traffic.',
    input: account.extend({ on: z.boolean() }),
    output: nothing,
  }),
  'lottery.summary': query({
    summary: 'The cached jackpot, the next draw, and the prizes that wallets are owed.',
    reads: ['lottery', 'wallets'],
    input: account,
    output: z.object({
      jackpot: jackpot.nullable(),
      nextDraw: nextDraw.nullable(),
      prizes: z.array(prize),
      /** When Placard stops selling for the next draw. Block Lottos may stop sooner. */
      salesEndAt: instant.nullable(),
      /** Block Lottos has sealed the tickets of a draw that it has not yet held. */
      isInCutoff: z.boolean(),
      /** How far its clock, which all these times are by, is ahead of this computer's. */
      clockAheadMs: z.number(),
      ...readWarnings,
    }),
  }),
  'lottery.draws': query({
    summary: 'Cached results, newest first.',
    reads: ['lottery'],
    input: paging.extend(account.shape),
    output: page(draw),
  }),
  'lottery.tickets': query({
    summary: 'Cached tickets of every wallet or of one address, with their matches, newest first.',
    reads: ['lottery'],
    input: paging.extend({ accountId: id, wallet: id.optional() }),
    output: page(ticket),
  }),
  'lottery.quote': command({
    summary: 'Get a quote for one Polygon ticket, and check it. Nothing is signed or paid.',
    input: account.extend({ walletId: id, numbers: ticketNumbers }),
    output: payment,
  }),
}
