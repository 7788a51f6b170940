import { z } from 'zod'
import { id, instant, listInput, money, page, readWarnings, ref } from './common.ts'
import { command, query } from './define.ts'
import { download } from './files.ts'

export const payoutLine = z.object({
  venueId: z.string(),
  venueName: z.string(),
  impressions: z.number().nullable(),
  /** The venue's share of the ad revenue, 0 to 1. */
  commissionTier: z.number().nullable(),
  gross: money.nullable(),
  net: money.nullable(),
})

export const payout = ref.extend({
  /** The month earned, as `2026-04`. */
  period: z.string(),
  /** `paid`, `pending`, `failed`, or a new one. */
  status: z.string(),
  amount: money,
  paidAt: instant.nullable(),
  venuesCount: z.number().nullable(),
})
export type Payout = z.infer<typeof payout>

export const payoutBreakdown = z.object({
  gross: money.nullable(),
  fee: money.nullable(),
  venues: z.array(payoutLine),
})
export type PayoutBreakdown = z.infer<typeof payoutBreakdown>

export const payoutMethods = {
  'payouts.list': query({
    summary: 'Cached payouts, newest first.',
    reads: ['payouts'],
    input: listInput.extend({ status: z.string().max(40).optional() }),
    output: page(payout),
  }),
  'payouts.summary': query({
    summary: 'Earnings by month, oldest first, and totals by status; each per currency.',
    reads: ['payouts'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({
      months: z.array(z.object({ period: z.string(), status: z.string(), amount: money })),
      totals: z.array(z.object({ status: z.string(), amount: money })),
      ...readWarnings,
    }),
  }),
  'payouts.get': query({
    summary: 'One cached payout, with its venues from gross to net once fetched.',
    reads: ['payouts', 'screens'],
    input: ref,
    output: payout.extend({ breakdown: payoutBreakdown.nullable() }),
  }),
  'payouts.exportVenues': command({
    summary: 'One payout’s venues, from gross to net, as CSV.',
    input: ref,
    output: download,
  }),
}
