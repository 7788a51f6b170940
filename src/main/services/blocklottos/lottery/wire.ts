import { z } from 'zod'
import {
  type Draw,
  type Jackpot,
  type NextDraw,
  type Prize,
  ticketNumbers,
} from '../../../../shared/contract/lottery.ts'
import { fromUnits, toMoney, toUnits } from '../../../../shared/money.ts'
import { SECOND, toInstant } from '../../../../shared/time.ts'
import {
  ifGiven,
  orNull,
  readRows,
  remoteDecimal,
  remoteInstant,
  remoteMoney,
} from '../../../net/tolerant.ts'

const whole = z.union([
  z.int().min(0),
  z
    .string()
    .regex(/^\d{1,15}$/)
    .transform(Number),
])
const units = z
  .string()
  .regex(/^\d{1,36}$/)
  .transform(BigInt)
const wei = units.transform((value) => toMoney(value, 'POL'))
const pol = remoteDecimal.transform((amount) => remoteMoney(amount, 'POL'))
/** In seconds. A contract says 0 for "never". */
const timestamp = whole
  .refine((seconds) => seconds > 0 && seconds < 1e11)
  .transform((seconds) => seconds * SECOND)
  .pipe(z.number().transform(toInstant))
const numbers = z.array(whole).pipe(ticketNumbers)

function missing(context: z.RefinementCtx, what: string) {
  context.addIssue(`it has no ${what}`)
  return z.NEVER
}

export const errorReply = z.object({ status: z.literal('error'), message: z.string().catch('') })

export const jackpotReply = z
  .object({ jackpot_wei: orNull(wei), jackpot_pol: orNull(pol), winner_payout: orNull(pol) })
  .transform((body, context): Jackpot => {
    const amount = body.jackpot_wei ?? body.jackpot_pol
    if (!amount) return missing(context, 'jackpot')
    const payout = body.winner_payout
    // The payout is a rounded number, so a hair above the exact jackpot is no minimum.
    const isMore = payout && toUnits(payout.amount) - toUnits(amount.amount) >= toUnits('0.01')
    return { amount, payout: isMore ? payout : null }
  })

export const statsReply = z
  .object({
    draw_number: whole,
    next_draw_timestamp: orNull(timestamp),
    rollover_count: orNull(whole),
  })
  .transform((body): NextDraw => ({
    number: body.draw_number,
    at: body.next_draw_timestamp,
    rollovers: body.rollover_count,
  }))

const draw = z
  .object({
    draw_id: ifGiven(whole),
    public_draw_id: ifGiven(whole),
    contract_draw_id: ifGiven(whole),
    winning_numbers: numbers,
    jackpot_pol: orNull(pol),
    jackpot: orNull(remoteDecimal),
    currency: orNull(z.string().regex(/^[a-z]{2,10}$/i)),
    winner_count: orNull(whole),
    winners: orNull(z.union([whole, z.array(z.unknown()).transform((list) => list.length)])),
    draw_timestamp: orNull(timestamp),
    draw_date: orNull(remoteInstant),
    tx_hash: orNull(z.string().regex(/^0x[\da-f]{64}$/i)),
  })
  .transform((body, context): Draw => {
    const { public_draw_id: publicNumber, contract_draw_id: contractNumber } = body
    const number = body.draw_id ?? publicNumber ?? contractNumber
    if (number === undefined) return missing(context, 'draw_id')
    return {
      number,
      numbers: body.winning_numbers,
      jackpot:
        body.jackpot_pol ??
        (body.jackpot === null ? null : remoteMoney(body.jackpot, body.currency ?? 'POL')),
      winners: body.winner_count ?? body.winners,
      ...(publicNumber !== undefined && { publicNumber }),
      ...(contractNumber !== undefined && { contractNumber }),
      at: body.draw_timestamp ?? body.draw_date,
      ...(body.tx_hash && { txHash: body.tx_hash }),
    }
  })

/** Each figure has two possible names, so it counts as missing only where the result is blank. */
function blanksOf(draws: Draw[]): string[] {
  const blank = (['at', 'jackpot', 'winners'] as const)
    .filter((field) => draws.some((each) => each[field] === null))
    .map((field) => (field === 'at' ? 'time' : field))
  if (blank.length === 0) return []
  return [`Block Lottos gave no ${blank.join(' or ')} that Placard can read for some draws.`]
}

export const drawsReply = z.object({ draws: z.array(z.unknown()) }).transform((body) => {
  const { docs, skipped } = readRows(body.draws, draw)
  return { docs, skipped, gaps: blanksOf(docs) }
})

export const ticketsReply = z
  .object({
    draw_id: ifGiven(whole),
    public_draw_id: ifGiven(whole),
    contract_draw_id: ifGiven(whole),
    ticket_count: ifGiven(whole),
    tickets: z.array(z.unknown()),
  })
  .transform((body, context) => {
    const number = body.draw_id ?? body.public_draw_id ?? body.contract_draw_id
    if (number === undefined) return missing(context, 'draw_id')
    const { docs, skipped } = readRows(body.tickets, z.object({ numbers }))
    return {
      draw: number,
      tickets: docs.map((each) => each.numbers),
      unreadable: skipped.length,
      unlisted: Math.max(0, (body.ticket_count ?? 0) - body.tickets.length),
    }
  })

const seed = ifGiven(z.string().min(1))

/** True in a cutoff: the latest proof commits to a draw's tickets, and does not reveal its result. */
export const proofReply = z
  .looseObject({ proof: ifGiven(z.looseObject({})) })
  .transform((body) => body.proof ?? body)
  .pipe(
    z.object({
      ticket_root: seed,
      seed_commitment: seed,
      revealed_seed: seed,
      final_seed: seed,
      winning_numbers: ifGiven(z.array(z.unknown()).min(1)),
    }),
  )
  .transform((proof, context) => {
    if (proof.winning_numbers ?? proof.revealed_seed ?? proof.final_seed) return false
    return (proof.seed_commitment ?? proof.ticket_root) ? true : missing(context, 'seed_commitment')
  })

export type Owed = Omit<Prize, 'wallet'>

/** Only a reply that says so clears a prize: one that says neither way is unreadable. */
export const prizeReply = z
  .object({
    has_prize: orNull(z.boolean()),
    prize_wei: orNull(wei),
    prize_pol: orNull(pol),
    outstanding_prize: orNull(z.union([z.boolean(), pol])),
    draw_id: orNull(whole),
    expires_timestamp: orNull(timestamp),
  })
  .transform((body, context): Owed | null => {
    const { has_prize: hasPrize, outstanding_prize: outstanding } = body
    if (hasPrize === null && outstanding === null)
      return missing(context, 'has_prize or outstanding_prize')
    const unsent =
      outstanding instanceof Object && toUnits(outstanding.amount) > 0n ? outstanding : null
    const hasFailed = outstanding === true || unsent !== null
    if (!hasPrize && !hasFailed) return null
    return {
      state: hasFailed ? 'payout_failed' : 'unclaimed',
      amount: unsent ?? body.prize_wei ?? body.prize_pol,
      draw: body.draw_id,
      claimBy: body.expires_timestamp,
    }
  })

const chainId = z
  .union([z.int(), z.string().regex(/^(0x[\da-f]{1,16}|\d{1,18})$/i)])
  .transform((value) => BigInt(value))

/** The transaction passes through unread: payments decodes it. */
export const quoteReply = z
  .object({
    numbers_sorted: ifGiven(z.array(whole).max(49)),
    ticket_price_wei: ifGiven(units.transform((value) => fromUnits(value))),
    ticket_price_pol: ifGiven(remoteDecimal),
    contract: ifGiven(z.string().max(100)),
    chain_id: ifGiven(chainId),
    transaction: z.looseObject({}),
  })
  .transform((body) => ({
    transaction: body.transaction,
    stated: {
      amount: body.ticket_price_wei ?? body.ticket_price_pol,
      payee: body.contract,
      chainId: body.chain_id,
      numbers: body.numbers_sorted,
    },
  }))
