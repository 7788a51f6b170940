import { z } from 'zod'
import {
  dateRange,
  day,
  decimal,
  id,
  instant,
  listInput,
  money,
  page,
  paging,
  sorting,
} from './common.ts'
import { command, nothing, query } from './define.ts'

/**
 * Only `applied` counts in a balance. `replaced` gave way to a held one that was then applied.
 * `unmatched` is a chargeback whose credit has not been seen.
 */
export const postbackState = z.enum([
  'applied',
  'held',
  'discarded',
  'replaced',
  'test',
  'unmatched',
])
export type PostbackState = z.infer<typeof postbackState>

const postback = z.object({
  id: z.int(),
  accountId: id,
  at: instant,
  kind: z.enum(['credit', 'chargeback']),
  state: postbackState,
  subId: z.string(),
  transId: z.string(),
  /** In the site's own currency, as it was written. */
  reward: decimal,
  payout: money.nullable(),
  offerId: z.string().nullable(),
  offerName: z.string().nullable(),
  eventName: z.string().nullable(),
  country: z.string().nullable(),
  /** Why it was not applied when it came. */
  reason: z.string().nullable(),
})
export type Postback = z.infer<typeof postback>

const userBalance = z.object({
  accountId: id,
  subId: z.string(),
  credited: decimal,
  chargedBack: decimal,
  reward: decimal,
  lastAt: instant,
})
export type UserBalance = z.infer<typeof userBalance>

const tally = z.object({ conversions: z.int(), chargebacks: z.int(), revenue: money })

const reconciledDay = z.object({
  day,
  /** `unheard` is before the first postback came; `unreported` has postbacks newer than the report. */
  verdict: z.enum(['matches', 'differs', 'unheard', 'unreported']),
  report: tally,
  postbacks: tally,
  /** The postbacks' revenue less the report's. */
  difference: money,
})
export type ReconciledDay = z.infer<typeof reconciledDay>

const postbackRef = z.object({ accountId: id, id: z.int() })

export const postbackMethods = {
  'postbacks.list': query({
    summary: 'Verified postbacks, newest first. Refused ones are in `deliveries.list`.',
    reads: ['postbacks'],
    input: listInput.extend({ state: postbackState.optional(), subId: id.optional() }),
    output: page(postback),
  }),
  'postbacks.get': query({
    summary: 'One postback, with the ones that it is judged against, by signature or transaction.',
    reads: ['postbacks'],
    input: postbackRef,
    output: postback.extend({ related: z.array(postback) }),
  }),
  'postbacks.balance': query({
    summary: 'A user’s credits less chargebacks, in the site’s currency. 0 for an unknown user.',
    reads: ['postbacks'],
    input: z.object({ accountId: id, subId: id }),
    output: z.object({ reward: decimal }),
  }),
  'postbacks.balances': query({
    summary: 'Every user’s balance.',
    reads: ['postbacks'],
    input: listInput.extend(sorting('subId', 'reward', 'lastAt')),
    output: page(userBalance),
  }),
  'postbacks.review': command({
    summary:
      'Discard a held or unmatched postback, or apply it in place of any that it clashes with.',
    input: postbackRef.extend({ decision: z.enum(['apply', 'discard']) }),
    output: nothing,
  }),
  'postbacks.reconcile': query({
    summary: 'Applied postbacks beside the Report API’s figures, by day, newest first.',
    reads: ['postbacks', 'offerwall'],
    input: dateRange.safeExtend({ accountId: id, ...paging.shape }),
    output: page(reconciledDay).extend({ differing: z.int() }),
  }),
  'postbacks.sendTest': command({
    summary: 'Send a signed postback to the postback URL. It is verified, and moves no balance.',
    input: z.object({ accountId: id }),
    output: z.object({ url: z.string(), transId: z.string() }),
  }),
}
