import { z } from 'zod'
import { delivery, forecast } from '../../../../shared/contract/campaigns.ts'
import { money, readWarnings } from '../../../../shared/contract/common.ts'
import { lift, scan } from '../../../../shared/contract/reports.ts'
import { stored } from '../../../store/stored.ts'

/** Looser than the contract's, for a kept forecast may be of terms that VERSE gave. */
const terms = z.object({
  budget: money,
  targets: z.object({
    cities: z.array(z.string()),
    venueTypes: z.array(z.string()),
    daypart: z.object({ start: z.string(), end: z.string() }).nullable(),
  }),
  schedule: z.object({ starts: z.string(), ends: z.string() }),
})

export const storedDelivery = stored('delivery report', delivery)
export const storedForecast = stored('forecast', forecast)

export const storedBaseline = stored(
  'campaign’s forecast',
  z.object({ origin: z.enum(['creation', 'later']), plan: terms, forecast }),
)

export const storedPlan = stored(
  'plan',
  terms.extend({
    id: z.string(),
    name: z.string(),
    forecast: forecast
      .extend({ takenAt: z.string(), costPerThousand: money.nullable() })
      .nullable(),
  }),
)

export const storedScanLog = stored(
  'scan log',
  z.object({
    scans: z.array(scan.omit({ campaign: true, creative: true, venue: true })),
    skipped: z.number(),
    isPartial: z.boolean(),
    ...readWarnings,
  }),
)

export const storedSurveys = stored(
  'brand-lift report',
  z.object({
    results: z.array(lift.omit({ accountId: true, campaign: true, margin: true, reading: true })),
    skipped: z.number(),
    ...readWarnings,
  }),
)
