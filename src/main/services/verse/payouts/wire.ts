import { z } from 'zod'
import {
  type Payout,
  payout as payoutSchema,
  payoutBreakdown,
  payoutLine,
} from '../../../../shared/contract/payouts.ts'
import { orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { stored } from '../../../store/stored.ts'
import { wireMoney } from '../money.ts'

export type PayoutDoc = Omit<Payout, 'accountId'>
export const storedPayout = stored('payout', payoutSchema.omit({ accountId: true }))

export const wirePayout = z
  .object({
    id: remoteId,
    period: z.string(),
    status: z.string(),
    amount: wireMoney,
    paid_at: orNull(remoteInstant),
    venues_count: orNull(z.number()),
  })
  .transform(({ paid_at, venues_count, ...payout }): PayoutDoc => ({
    ...payout,
    paidAt: paid_at,
    venuesCount: venues_count,
  }))

const breakdownDoc = payoutBreakdown.extend({
  venues: z.array(payoutLine.omit({ venueName: true })),
  /** How it falls short. It is fetched once, so this is kept with it. */
  gaps: z.array(z.string()).optional(),
})
export const storedBreakdown = stored('payout’s breakdown', breakdownDoc)

const wireLine = z
  .object({
    venue_id: remoteId,
    impressions: orNull(z.number()),
    commission_tier: orNull(z.number()),
    gross: orNull(wireMoney),
    net: orNull(wireMoney),
  })
  .transform(({ venue_id, commission_tier, ...line }) => ({
    ...line,
    venueId: venue_id,
    commissionTier: commission_tier,
  }))

/** Assumed: every name here. A single payout is described but not shown. */
export const wireBreakdown = z.object({
  gross: orNull(wireMoney),
  fee: orNull(wireMoney),
  venues: z.array(wireLine),
})
