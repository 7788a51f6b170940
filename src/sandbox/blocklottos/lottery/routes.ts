import { createHash } from 'node:crypto'
import { type Context, Hono } from 'hono'
import { z } from 'zod'
import { type Clock, DAY, isoTime, MINUTE, SECOND } from '../../common/clock.ts'
import { toUnits } from '../../common/coins.ts'
import type { RateLimits } from '../../common/rate-limits.ts'
import { asRefusal, parseJson, Refusal, validate } from '../../common/refusal.ts'
import { action, type Actions, type Env } from '../../common/stand-in.ts'
import type { Chains } from '../../evm/chains.ts'
import { addressSchema, sameHex } from '../../evm/encoding.ts'
import { LOTTERY } from '../../evm/lottery/address.ts'
import type { BlockLottosChoices } from '../dialect.ts'
import { createGame, type Draw, MINIMUM_PAYOUT_POL } from './game.ts'
import { TICKET_TAMPERINGS, ticketQuote, type TicketTampering } from './transaction.ts'

const CLAIM_MS = 90 * DAY
/** The draws that were held before the present contract, which counts from 1 again. */
const EARLIER_DRAWS = 8

const numbersSchema = z
  .array(
    z.int().min(1, 'Numbers must be between 1 and 49').max(49, 'Numbers must be between 1 and 49'),
  )
  .length(6, 'Must provide exactly 6 numbers')
  .refine((numbers) => new Set(numbers).size === numbers.length, 'Numbers must be unique')
  .transform((numbers) => numbers.toSorted((a, b) => a - b))

const historyQuery = z.object({
  draw_id: z.coerce.number().int().optional(),
  limit: z.coerce.number().int().min(1).max(10).default(1),
})

const seconds = (ms: number) => Math.floor(ms / SECOND)
const wei = (pol: number) => String(toUnits(String(pol), 18))
const errorBody = (message: string) => ({ status: 'error', message })

function walletOf(given: unknown): string {
  const wallet = addressSchema.safeParse(given).data
  if (!wallet) throw new Refusal(400, 'invalid_request', 'Invalid wallet address')
  return wallet
}

export function createLottery(parts: {
  clock: Clock
  chains: Chains
  limits: RateLimits
  dialect: BlockLottosChoices
}) {
  const { clock, limits, dialect } = parts
  const game = createGame(parts)
  const app = new Hono<Env>().onError((error, c) =>
    c.json(errorBody(error.message), asRefusal(error).status),
  )
  let tampering: TicketTampering | undefined

  function route(
    method: 'GET' | 'POST',
    path: string,
    answer: (c: Context<Env>) => Promise<object>,
  ) {
    app.on(method, path, async (c) => {
      const turn = limits.take(path, { requests: method === 'GET' ? 2 : 10, perMs: MINUTE })
      if (turn.allowed) return c.json({ status: 'ok', ...(await answer(c)) })
      const body = { ...errorBody('Rate limit exceeded'), retry_after: turn.resetSeconds }
      return c.json(body, 429, { 'Retry-After': String(turn.resetSeconds) })
    })
  }

  const jackpotFields = (jackpot: number) => ({
    jackpot_pol: jackpot,
    jackpot_wei: wei(jackpot),
    contract: LOTTERY,
    chain: 'polygon',
    timestamp: seconds(clock.now()),
    ...(dialect.lottery === 'observed' && { winner_payout: Math.max(jackpot, MINIMUM_PAYOUT_POL) }),
  })

  /** Tickets and prizes come from the contract, and carry its number. */
  const onContract = (id: number) => (dialect.drawNumbers === 'one' ? id : id - EARLIER_DRAWS)
  const bothNumbers = (id: number) =>
    dialect.drawNumbers === 'both' &&
    id > EARLIER_DRAWS && { public_draw_id: id, contract_draw_id: onContract(id) }

  const drawRow = ({ id, numbers, jackpot, winners, at, paidIn }: Draw) => ({
    draw_id: id,
    ...bothNumbers(id),
    winning_numbers: numbers,
    ...(dialect.lottery === 'observed'
      ? { jackpot, currency: 'POL', draw_date: isoTime(at), winners: winners.length }
      : {
          jackpot_pol: jackpot,
          winner_count: winners.length,
          rolled_over: winners.length === 0,
          draw_timestamp: seconds(at),
          tx_hash: paidIn,
        }),
  })

  route('GET', '/jackpot', async () => jackpotFields((await game.current()).jackpot))

  route('GET', '/stats', async () => {
    const { jackpot, openDraw, nextAt, draws } = await game.current()
    return {
      ...jackpotFields(jackpot),
      draw_number: openDraw,
      rollover_count: draws.length - 1 - draws.findLastIndex((draw) => draw.winners.length > 0),
      next_draw_timestamp: seconds(nextAt),
    }
  })

  route('GET', '/lottery/draw-history', async (c) => {
    const { draw_id: id, limit } = validate(historyQuery, c.req.query())
    const draws = (await game.current()).draws.filter((draw) => id === undefined || draw.id === id)
    return { draws: draws.slice(-limit).toReversed().map(drawRow) }
  })

  route('GET', '/lottery/draw-proof', async (c) => {
    const { draws, openDraw, isInCutoff } = await game.current()
    const { draw_id: id = isInCutoff ? openDraw : draws.length } = validate(
      historyQuery,
      c.req.query(),
    )
    const drawn = draws.find((draw) => draw.id === id)
    if (!drawn && !(isInCutoff && id === openDraw)) {
      throw new Refusal(404, 'not_found', 'No public proof is available yet')
    }
    const digest = (what: string) => createHash('sha256').update(`${what} ${id}`).digest('hex')
    return {
      draw_id: id,
      ...bothNumbers(id),
      ticket_root: digest('tickets'),
      seed_commitment: digest('commitment'),
      ...(drawn && { revealed_seed: digest('seed'), winning_numbers: drawn.numbers }),
    }
  })

  route('GET', '/lottery/tickets/:wallet', async (c) => {
    const wallet = walletOf(c.req.param('wallet'))
    const { tickets, openDraw } = await game.current()
    const own = tickets
      .filter((each) => sameHex(each.wallet, wallet))
      .map(({ numbers }) => ({ numbers }))
    return { wallet, draw_id: onContract(openDraw), ticket_count: own.length, tickets: own }
  })

  route('GET', '/lottery/check-prizes/:wallet', async (c) => {
    const wallet = walletOf(c.req.param('wallet'))
    const won = (await game.current()).draws.findLast(
      ({ winners, at, paidIn }) =>
        !paidIn && at + CLAIM_MS > clock.now() && winners.some((each) => sameHex(each, wallet)),
    )
    const prize = won
      ? Math.floor(Math.max(won.jackpot, MINIMUM_PAYOUT_POL) / won.winners.length)
      : 0
    if (dialect.lottery === 'observed') return { wallet, outstanding_prize: prize }
    if (!won) return { wallet, has_prize: false }
    return {
      wallet,
      has_prize: true,
      prize_pol: prize,
      prize_wei: wei(prize),
      draw_id: onContract(won.id),
      expires_timestamp: seconds(won.at + CLAIM_MS),
    }
  })

  route('POST', '/lottery/build-ticket-tx', async (c) => {
    const body = validate(z.record(z.string(), z.unknown()), parseJson(await c.req.text()))
    const numbers = numbersSchema.safeParse(body.numbers)
    if (!numbers.success)
      throw new Refusal(400, 'invalid_request', numbers.error.issues[0]?.message ?? '')
    walletOf(body.wallet_address)
    const quote = ticketQuote(numbers.data, tampering)
    tampering = undefined
    return quote
  })

  const actions: Actions = {
    'lottery/draw': action(
      z.strictObject({ numbers: numbersSchema.optional(), pay: z.boolean().optional() }),
      async ({ numbers, pay }) => {
        const draw = await game.drawNow(numbers, pay)
        return { ids: [draw.id], ...draw }
      },
    ),
    'lottery/cutoff': action(z.strictObject({ minutes: z.int().min(0) }), ({ minutes }) => {
      game.settings.cutoffMs = minutes * MINUTE
    }),
    'lottery/shapes': action(
      z.strictObject({ shapes: z.enum(['observed', 'documented']) }),
      (input) => {
        dialect.lottery = input.shapes
      },
    ),
    'lottery/tamper': action(z.strictObject({ kind: z.enum(TICKET_TAMPERINGS) }), ({ kind }) => {
      tampering = kind
    }),
  }

  return { app, actions }
}
