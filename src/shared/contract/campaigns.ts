import { z } from 'zod'
import {
  currencyCode,
  dateRange,
  day,
  id,
  instant,
  line,
  listInput,
  money,
  page,
  positiveDecimal,
  readWarnings,
  ref,
  sorting,
  timeOfDay,
  warned,
} from './common.ts'
import { command, query } from './define.ts'

const words = z.array(line('a word', 60)).max(200)

/** An end before the start runs overnight. */
export const daypart = z
  .object({ start: timeOfDay, end: timeOfDay })
  .refine(({ start, end }) => start !== end, {
    path: ['end'],
    error: 'End at another time than the start.',
  })

const targets = z.object({
  cities: words.default([]),
  venueTypes: words.default([]),
  daypart: daypart.nullable().default(null),
})

const schedule = z.object({ starts: day, ends: day }).refine(({ starts, ends }) => starts <= ends, {
  path: ['ends'],
  error: 'End on or after the first day.',
})

const budget = z.object({
  // VERSE takes a JSON number, which keeps 15 digits exactly.
  amount: positiveDecimal(2).regex(/^\d{1,9}(\.|$)/, 'Enter less than 1,000,000,000.'),
  currency: currencyCode,
})

export const campaignPlan = z.object({ budget, targets, schedule })
export type CampaignPlan = z.output<typeof campaignPlan>

const campaignDraft = campaignPlan.extend({
  name: line('a name'),
  category: line('a category', 60),
  creativeIds: z.array(id).min(1, 'Choose at least one creative.').max(50),
})
export type CampaignDraft = z.output<typeof campaignDraft>

const campaign = ref.extend({
  name: z.string(),
  /** `pending_review`, `scheduled`, `live`, `paused`, `finished`, `rejected`, or a new one. */
  status: z.string(),
  budget: money,
  spent: money,
  starts: instant.nullable(),
  ends: instant.nullable(),
  // VERSE's list leaves the rest out: they are known after `campaigns.refresh`, if it shows them.
  category: z.string().optional(),
  targets: targets.optional(),
  creativeIds: z.array(id).optional(),
  creativeWeights: z.record(id, z.number()).optional(),
  rate: money.optional(),
  /** VERSE has never given the spend, so `spent` is only a placeholder of zero. */
  spentUnknown: z.boolean().optional(),
  /** Targets that Placard has no field for, as VERSE gives them. An edit keeps them. */
  otherTargets: z.record(z.string(), z.json()).optional(),
  /** What was sent and VERSE has not shown. The fields above hold only what it has. */
  unconfirmed: campaignDraft
    .extend({ status: z.string(), creativeWeights: z.record(id, z.number()) })
    .partial()
    .optional(),
})
export type Campaign = z.infer<typeof campaign>

const savedCampaign = campaign.extend(warned.shape)

export const delivery = z.object({
  impressions: z.number(),
  scans: z.number(),
  spend: money.nullable(),
  series: z.array(z.object({ bucket: z.string(), impressions: z.number(), scans: z.number() })),
  ...readWarnings,
})
export type Delivery = z.infer<typeof delivery>

export const forecast = z.object({
  rate: money.nullable(),
  impressionsLow: z.number(),
  impressionsHigh: z.number(),
  scanRate: z.number().nullable(),
  screensEligible: z.number().nullable(),
  fillProbability: z.number().nullable(),
  pacing: z.array(z.object({ date: z.string(), impressions: z.number() })),
})
export type Forecast = z.infer<typeof forecast>

export const campaignMethods = {
  'campaigns.list': query({
    summary: 'Cached campaigns.',
    reads: ['campaigns'],
    input: listInput.extend({
      status: z.string().max(40).optional(),
      /** Keeps those whose schedule has a day in this range. */
      scheduled: dateRange.optional(),
      ...sorting('status', 'name', 'budget', 'spent', 'starts', 'ends', 'account'),
    }),
    output: page(campaign),
  }),
  'campaigns.summary': query({
    summary: 'Campaigns counted by status, and the live ones’ budget and spend per currency.',
    reads: ['campaigns'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({
      statuses: z.record(z.string(), z.int()),
      liveBudget: z.array(money),
      liveSpent: z.array(money),
      ...readWarnings,
    }),
  }),
  'campaigns.get': query({
    summary: 'One cached campaign, with its daily delivery as last fetched.',
    reads: ['campaigns'],
    input: ref,
    output: campaign.extend({ delivery: delivery.extend({ fetchedAt: instant }).nullable() }),
  }),
  'campaigns.refresh': command({
    summary: 'Fetch one campaign’s details and daily delivery into the cache.',
    input: ref.extend({ withDelivery: z.boolean().default(true) }),
    output: campaign,
  }),
  'campaigns.forecast': command({
    summary: 'Forecast a plan. VERSE allows 50 a minute.',
    input: campaignPlan.extend({ accountId: id }),
    output: forecast,
  }),
  'campaigns.create': command({
    summary: 'Create a campaign, which VERSE then reviews.',
    input: campaignDraft.extend({ accountId: id }),
    output: savedCampaign,
  }),
  'campaigns.update': command({
    summary: 'Change the given fields of a campaign.',
    input: campaignDraft.omit({ category: true }).partial().extend(ref.shape),
    output: savedCampaign,
  }),
  'campaigns.setWeights': command({
    summary: 'Set how often each of a campaign’s creatives plays, relative to the others.',
    input: ref.extend({
      weights: z
        .record(id, z.number().min(0).max(100))
        .refine((weights) => Object.values(weights).some(Boolean), 'Give one a weight above 0.'),
    }),
    output: savedCampaign,
  }),
  'campaigns.pause': command({ summary: 'Pause a campaign.', input: ref, output: savedCampaign }),
  'campaigns.resume': command({ summary: 'Resume a campaign.', input: ref, output: savedCampaign }),
  'campaigns.delete': command({
    summary: 'Delete a campaign. VERSE returns its unspent budget to the wallet.',
    input: ref,
    output: warned,
  }),
}
