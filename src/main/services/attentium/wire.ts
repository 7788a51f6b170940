import { z } from 'zod'
import type { Answer } from '../../../shared/contract/human-checks.ts'
import { USDC_DECIMALS } from '../../../shared/human-checks.ts'
import { fromUnits, toUnits } from '../../../shared/money.ts'
import { orNull, remoteDecimal, remoteInstant } from '../../net/tolerant.ts'

/** The same object goes with the unpaid request and the paid one. */
export const verifyBody = z.object({
  duration: z.number(),
  quantity: z.number(),
  bid_per_second: z.number(),
  validation_question: z.string(),
  content_url: z.string(),
  callback_url: z.string().optional(),
})
export type VerifyBody = z.output<typeof verifyBody>

const numeric = z.union([z.number(), remoteDecimal.transform(Number)]).pipe(z.number().min(0))

/** Amounts are float products, like 6.300000000000001. On chain they are rounded to a millionth. */
const usdc = numeric
  .pipe(z.number().max(1e9))
  .transform((amount) => fromUnits(BigInt(Math.round(amount * 1e6)), USDC_DECIMALS, 2))

export const oracleReply = z
  .object({ gross_bid_cents: usdc, market_depth: orNull(z.int().min(0)) })
  .transform(({ gross_bid_cents: cents, market_depth: marketDepth }) => ({
    bidPerSecond: fromUnits(toUnits(cents, USDC_DECIMALS) / 100n, USDC_DECIMALS, 2),
    marketDepth,
  }))

export const escrowDemand = z.object({
  transaction: z.string(),
  amount: usdc,
  // It goes back in a header.
  campaign_id: z.string().regex(/^[\w.-]{1,64}$/),
})

export const treasuryDemand = z.object({
  invoice: z.object({
    amount: usdc,
    destination: z.string().max(100),
    token: z.string().max(100),
    mint: z.string().max(100).optional(),
  }),
})

export type Demand = z.output<typeof escrowDemand> | z.output<typeof treasuryDemand>

const text = z.string().min(1)

/** The keys are shown once, so nothing else in the reply can stop them from being read. */
export const verifyReply = z
  .object({
    read_key: orNull(text),
    webhook_secret: orNull(text),
    error: orNull(text),
    message: orNull(text),
  })
  .catch({ read_key: null, webhook_secret: null, error: null, message: null })

const LONGEST_ANSWER = 10_000

/** The results route tidies its answers; the orders route gives them as either writer left them. */
const answerRow = z
  .object({
    answer: z.unknown().optional(),
    duration_seconds: orNull(numeric),
    actual_duration: orNull(numeric),
    actualDuration: orNull(numeric),
    completed_at: orNull(remoteInstant),
    completedAt: orNull(remoteInstant),
  })
  .transform(({ answer = null, ...row }) => ({
    text:
      answer === null
        ? null
        : (typeof answer === 'string' ? answer : JSON.stringify(answer)).slice(0, LONGEST_ANSWER),
    seconds: row.duration_seconds ?? row.actual_duration ?? row.actualDuration,
    at: row.completed_at ?? row.completedAt,
  }))

export interface Progress {
  status: string
  /** In the order given. One that cannot be read keeps its place, as null: it was paid for. */
  answers: (Omit<Answer, 'id'> | null)[]
  /** How many more answers the reply counts than it lists. */
  missing: number
  /** The places that nobody has taken. */
  remaining: number | null
}

const status = z.string().min(1).max(40)
const count = orNull(z.int().min(0))
const answers = z.array(orNull(answerRow))

/** This route always has the field, even if null. A row without it keeps its words elsewhere. */
const resultRow = z
  .looseObject({})
  .refine((row) => 'answer' in row)
  .pipe(answerRow)

export const resultsReply = z
  .object({
    status,
    results: z.array(orNull(resultRow)),
    completed_quantity: count,
    remaining_quantity: count,
  })
  .transform((reply): Progress => ({
    status: reply.status,
    // An answer from the web app has no time here, and the ordered duration in place of its own.
    answers: reply.results.map((row) => (row?.at === null ? { ...row, seconds: null } : row)),
    missing: Math.max(0, (reply.completed_quantity ?? 0) - reply.results.length),
    remaining: reply.remaining_quantity,
  }))

export const orderReply = z
  .object({
    status,
    result: z.union([z.null(), z.array(z.unknown()), z.looseObject({})]),
    quantity: count,
  })
  .transform((reply): Progress => ({
    status: reply.status,
    answers: answers.parse([reply.result ?? []].flat()),
    missing: 0,
    remaining: reply.quantity,
  }))

export const builderReply = z.object({
  wallet: orNull(z.string().max(100)),
  claimableBalance: usdc,
})
