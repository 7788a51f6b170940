import { z } from 'zod'
import type { Delivery, Forecast } from '../../../../shared/contract/campaigns.ts'
import type { Lift, Scan } from '../../../../shared/contract/reports.ts'
import { orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { wireMoney } from '../money.ts'

export const wireForecast = z
  .object({
    rate: orNull(wireMoney),
    impressions_low: z.number(),
    impressions_high: z.number(),
    scan_rate_est: orNull(z.number()),
    screens_eligible: orNull(z.number()),
    fill_probability: orNull(z.number()),
    pacing: z.array(z.object({ date: z.string(), impressions_est: z.number() })).catch([]),
  })
  .transform((forecast): Forecast => ({
    rate: forecast.rate,
    impressionsLow: forecast.impressions_low,
    impressionsHigh: forecast.impressions_high,
    scanRate: forecast.scan_rate_est,
    screensEligible: forecast.screens_eligible,
    fillProbability: forecast.fill_probability,
    pacing: forecast.pacing.map(({ date, impressions_est }) => ({
      date,
      impressions: impressions_est,
    })),
  }))

const counts = { impressions: z.number(), scans: z.number().catch(0) }

// Assumed: an hour's bucket is the time at which it starts.
const bucket = z.union([z.iso.date(), remoteInstant, z.string()])

export const wireDelivery = z
  .object({
    totals: z.object({ ...counts, spend: orNull(wireMoney) }),
    series: z.array(z.object({ bucket, ...counts })),
  })
  .transform(({ totals, series }) => ({ delivery: { ...totals, series } satisfies Delivery }))

export type ScanDoc = Omit<Scan, 'campaign' | 'creative' | 'venue'>

const hours = z
  .object({ start: z.string(), end: z.string() })
  .transform(({ start, end }) => `${start}-${end}`)

// Assumed: all of these names. The time is `at`, as in the audit log.
export const wireScan = z
  .object({
    id: remoteId,
    at: remoteInstant,
    campaign_id: orNull(remoteId),
    creative_id: orNull(remoteId),
    screen_id: orNull(remoteId),
    venue_id: orNull(remoteId),
    city: orNull(z.string()),
    daypart: orNull(z.union([z.string(), hours])),
  })
  .transform((scan): ScanDoc => ({
    id: scan.id,
    at: scan.at,
    campaignId: scan.campaign_id,
    creativeId: scan.creative_id,
    screenId: scan.screen_id,
    venueId: scan.venue_id,
    city: scan.city,
    daypart: scan.daypart,
  }))

export type LiftDoc = Omit<Lift, 'accountId' | 'campaign' | 'margin' | 'reading'>

const MEASURES = ['awareness', 'recall', 'intent'] as const
const rate = orNull(z.number().min(0).max(1))
const people = orNull(z.int().min(0))

// Assumed: all of these names, and that figures are shares, like `scan_rate`.
const measured = z
  .object({
    delta: z.number().min(-1).max(1),
    exposed_rate: rate,
    control_rate: rate,
    sample_size: orNull(z.object({ exposed: people, control: people })),
  })
  .nullable()
  .default(null)

export const wireSurvey = z
  .object({ campaign_id: remoteId, awareness: measured, recall: measured, intent: measured })
  .refine((survey) => MEASURES.some((measure) => survey[measure]), 'nothing was measured')
  .transform((survey) =>
    MEASURES.flatMap((measure): LiftDoc[] => {
      const result = survey[measure]
      if (!result) return []
      return [
        {
          campaignId: survey.campaign_id,
          measure,
          exposedRate: result.exposed_rate,
          controlRate: result.control_rate,
          delta: result.delta,
          exposedSample: result.sample_size?.exposed ?? null,
          controlSample: result.sample_size?.control ?? null,
        },
      ]
    }),
  )
