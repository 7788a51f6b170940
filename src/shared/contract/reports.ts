import { z } from 'zod'
import { campaignPlan, daypart, delivery, forecast } from './campaigns.ts'
import { dateRange, id, instant, line, money, page, paging, readWarnings, ref } from './common.ts'
import { command, nothing, query } from './define.ts'
import { download } from './files.ts'

const filters = z.object({
  daypart: daypart.optional(),
  venueId: id.optional(),
  city: line('a city', 60).toLowerCase().optional(),
})
export type ReportFilters = z.output<typeof filters>

/** Without a range, the whole campaign so far. */
const deliveryQuery = ref.extend({
  range: dateRange.optional(),
  group: z.enum(['day', 'hour']).default('day'),
  ...filters.shape,
})
export type DeliveryQuery = z.output<typeof deliveryQuery>

const scanQuery = filters.extend({ accountId: id, campaignId: id.optional(), range: dateRange })
export type ScanQuery = z.output<typeof scanQuery>

export const scan = z.object({
  id: z.string(),
  at: instant,
  campaignId: z.string().nullable(),
  campaign: z.string().nullable(),
  creativeId: z.string().nullable(),
  creative: z.string().nullable(),
  venueId: z.string().nullable(),
  venue: z.string().nullable(),
  screenId: z.string().nullable(),
  city: z.string().nullable(),
  daypart: z.string().nullable(),
})
export type Scan = z.infer<typeof scan>

const scanExport = ref.extend({
  name: z.string(),
  state: z.enum(['running', 'done', 'cancelled', 'failed']),
  written: z.int(),
  /** Rows that VERSE sent in a form that could not be read. */
  skipped: z.int(),
  /** How much of the range's time has been covered, 0 to 1. VERSE gives no total. */
  covered: z.number(),
  problem: z.string().nullable(),
  ...readWarnings,
})
export type ScanExport = z.infer<typeof scanExport>

/** Rates, the delta and its margin are shares: 0.04 is four points. */
export const lift = z.object({
  accountId: id,
  campaignId: z.string(),
  campaign: z.string(),
  measure: z.enum(['awareness', 'recall', 'intent']),
  exposedRate: z.number().nullable(),
  controlRate: z.number().nullable(),
  delta: z.number(),
  /** Half the width of the delta's 95% interval. */
  margin: z.number().nullable(),
  exposedSample: z.number().nullable(),
  controlSample: z.number().nullable(),
  reading: z.enum(['lift', 'drop', 'inconclusive', 'sample_too_small', 'sample_unknown']),
})
export type Lift = z.infer<typeof lift>

/** With fewer people than this in either group, a survey is not read as a result. */
export const SMALLEST_SAMPLE = 100

const baseline = z.object({
  /** `creation`: VERSE gave it when Placard created the campaign. `later`: the operator took it. */
  origin: z.enum(['creation', 'later']),
  plan: campaignPlan,
  forecast,
})
export type Baseline = z.infer<typeof baseline>

const comparedDay = z.object({
  day: z.string(),
  forecast: z.number(),
  /** Null for a day that had not begun when delivery was fetched. */
  actual: z.number().nullable(),
  forecastToDate: z.number(),
  lowToDate: z.number(),
  highToDate: z.number(),
  actualToDate: z.number().nullable(),
})
export type ComparedDay = z.infer<typeof comparedDay>

const standing = z.object({
  /** The last whole day that delivery is known for. */
  through: z.string(),
  actual: z.number(),
  low: z.number(),
  high: z.number(),
  verdict: z.enum(['below', 'within', 'above']),
})
export type Standing = z.infer<typeof standing>

/** Null until the report is first fetched. */
const fetchedAt = instant.nullable()

export const reportMethods = {
  'reports.delivery': query({
    summary: 'A campaign’s delivery by day or hour, as last fetched with the same filters.',
    reads: ['reports'],
    input: deliveryQuery.extend(paging.shape),
    output: page(
      z.object({
        period: z.string(),
        zone: z.string(),
        impressions: z.number(),
        scans: z.number(),
        scanRate: z.number().nullable(),
      }),
    ).extend({ totals: delivery.omit({ series: true, warnings: true }).nullable(), fetchedAt }),
  }),
  'reports.fetchDelivery': command({
    summary: 'Fetch a delivery report into the cache.',
    input: deliveryQuery,
    output: z.object(readWarnings),
  }),
  'reports.comparison': query({
    summary: 'A campaign’s kept forecast against its cached delivery, day by day.',
    reads: ['reports', 'campaigns'],
    input: ref.extend(paging.shape),
    output: page(comparedDay).extend({
      baseline: baseline.extend({ takenAt: instant, termsChanged: z.boolean() }).nullable(),
      standing: standing.nullable(),
      fetchedAt,
    }),
  }),
  'reports.takeForecast': command({
    summary: 'Forecast the present terms of a campaign that has no kept forecast, and keep that.',
    input: ref,
    output: nothing,
  }),
  'reports.scans': query({
    summary: 'The start of the scan log, as last fetched with the same filters.',
    reads: ['reports', 'campaigns', 'creatives'],
    input: scanQuery.extend(paging.shape),
    output: page(scan).extend({ isPartial: z.boolean(), skipped: z.int(), fetchedAt }),
  }),
  'reports.fetchScans': command({
    summary: 'Fetch up to 1,000 scans into the cache.',
    input: scanQuery,
    output: z.object(readWarnings),
  }),
  'reports.exportScans': command({
    summary: 'Every matching scan as CSV, read from VERSE while the file is downloaded.',
    input: scanQuery,
    output: download,
  }),
  'reports.scanExports': query({
    summary: 'The progress of scan exports whose download has begun.',
    reads: ['scanExports'],
    input: nothing,
    output: z.object({ exports: z.array(scanExport) }),
  }),
  'reports.cancelScanExport': command({
    summary: 'Stop a running scan export, or dismiss one that has ended.',
    input: z.object({ id }),
    output: nothing,
  }),
  'reports.brandLift': query({
    summary: 'Cached brand-lift surveys, with how far each sample can be trusted.',
    reads: ['reports', 'campaigns'],
    input: paging.extend({ accountId: id }),
    output: page(lift).extend({ skipped: z.int(), fetchedAt }),
  }),
  'reports.fetchBrandLift': command({
    summary: 'Fetch brand-lift surveys into the cache.',
    input: z.object({ accountId: id }),
    output: z.object(readWarnings),
  }),
  'reports.places': query({
    summary: 'The venues and cities met in an account’s screens, targets and cached scans.',
    reads: ['reports', 'campaigns'],
    input: z.object({ accountId: id }),
    output: z.object({
      venues: z.array(z.object({ id: z.string(), name: z.string() })),
      cities: z.array(z.string()),
    }),
  }),
}

export const MAX_PLANS = 6

const plan = ref.extend({
  name: z.string(),
  ...campaignPlan.shape,
  /** Null until the present terms have been forecast. */
  forecast: forecast.extend({ takenAt: instant, costPerThousand: money.nullable() }).nullable(),
})
export type Plan = z.infer<typeof plan>

export const planMethods = {
  'plans.list': query({
    summary: 'An account’s plans with their forecasts, oldest first.',
    reads: ['plans'],
    input: paging.extend({ accountId: id }),
    output: page(plan),
  }),
  'plans.save': command({
    summary: 'Keep a plan on this computer; with an id, change it. New terms drop its forecast.',
    input: campaignPlan.extend({ accountId: id, id: id.optional(), name: line('a name') }),
    output: plan,
  }),
  'plans.forecast': command({
    summary: 'Forecast a plan and keep the result. VERSE allows 50 a minute.',
    input: ref,
    output: plan,
  }),
  'plans.delete': command({ summary: 'Delete a plan.', input: ref, output: nothing }),
}
