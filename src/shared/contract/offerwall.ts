import { z } from 'zod'
import {
  dateRange,
  day,
  decimal,
  id,
  instant,
  line,
  listInput,
  money,
  page,
  paging,
  positiveDecimal,
  readWarnings,
  ref,
  sorting,
} from './common.ts'
import { command, query } from './define.ts'

export const reportGrouping = z.enum(['day', 'offer', 'country'])
export type ReportGrouping = z.infer<typeof reportGrouping>

const figures = z.object({
  clicks: z.int(),
  conversions: z.int(),
  /** A count: the report gives no amount for them. */
  chargebacks: z.int(),
  revenue: money,
  /** Conversions per click, 0 to 1. */
  conversionRate: z.number().nullable(),
  earningsPerClick: money.nullable(),
})
export type Figures = z.infer<typeof figures>

/** `key` is the day, the offer's id or the country's code. */
export const reportRow = z.object({ key: z.string(), name: z.string(), ...figures.shape })
export type ReportRow = z.infer<typeof reportRow>

export const reportSummary = figures.extend({ pending: money.nullable(), paid: money.nullable() })
export type ReportSummary = z.infer<typeof reportSummary>

const reportRequest = dateRange.safeExtend({
  accountId: id,
  groupBy: reportGrouping.default('day'),
  offerId: id.optional(),
})
export type ReportRequest = z.infer<typeof reportRequest>

const offer = ref.extend({
  name: z.string(),
  payout: money,
  /** In the site's own currency. */
  reward: decimal.nullable(),
  /** Empty means all, here and in `devices`. */
  countries: z.array(z.string()),
  devices: z.array(z.string()),
  hasImage: z.boolean(),
})
export type Offer = z.infer<typeof offer>

export const bannerSize = z.enum(['320x50', '300x250', '728x90'])

const snippet = z.object({ id: z.string(), title: z.string(), note: z.string(), code: z.string() })
export type Snippet = z.infer<typeof snippet>

const snippetOptions = z.object({
  userId: line('a user id', 200).default('USER_ID'),
  appName: line('a name').default('My App'),
  buttonText: line('the button’s text').default('Earn rewards'),
  size: bannerSize.default('320x50'),
})
export type SnippetOptions = z.infer<typeof snippetOptions>

const siteUser = z.object({ accountId: id, userId: line('a user id', 200) })

export const offerwallMethods = {
  'offerwall.fetchReport': command({
    summary: 'Fetch an offerwall report and keep it for `offerwall.report`.',
    input: reportRequest,
    output: z.object(readWarnings),
  }),
  'offerwall.report': query({
    summary: 'An offerwall report as last fetched, by day, offer or country.',
    reads: ['offerwall'],
    madeFrom: [],
    input: reportRequest.safeExtend({
      ...paging.shape,
      ...sorting('name', 'clicks', 'conversions', 'chargebacks', 'revenue'),
    }),
    output: page(reportRow).extend({
      summary: reportSummary.nullable(),
      fetchedAt: instant.nullable(),
      skipped: z.array(z.string()),
    }),
  }),
  'offerwall.revenue': query({
    summary: 'Polled offerwall revenue by day, oldest first, for one site or all.',
    reads: ['offerwall'],
    input: dateRange.safeExtend({ accountId: id.optional() }),
    output: z.object({
      revenue: money,
      days: z.array(z.object({ day, revenue: money })),
      ...readWarnings,
    }),
  }),
  'offers.list': query({
    summary: 'The cached offer catalogue.',
    reads: ['offers'],
    input: listInput.extend({
      country: z.string().max(40).optional(),
      device: z.string().max(40).optional(),
      minPayout: positiveDecimal(6).optional(),
      ...sorting('name', 'payout'),
    }),
    output: page(offer),
  }),
  'offers.catalogue': query({
    summary: 'The catalogue’s countries and devices, and whether its sync is waiting on the limit.',
    reads: ['offers'],
    input: z.object({ accountId: id }),
    output: z.object({
      countries: z.array(z.string()),
      devices: z.array(z.string()),
      isPartial: z.boolean(),
      waitsUntil: instant.nullable(),
    }),
  }),
  'offers.image': command({
    summary: 'Fetch an offer’s image. It counts as no click.',
    input: ref,
    output: z.object({ dataUrl: z.string() }),
  }),
  'offerwall.postbackUrl': query({
    summary: 'The address to give AdswedMedia. Null while the listener is off.',
    reads: ['ingress'],
    input: z.object({ accountId: id }),
    output: z.object({ url: z.string().nullable(), isPublic: z.boolean() }),
  }),
  'offerwall.snippets': query({
    summary: 'Code that embeds the offerwall and its banners. It holds the public key only.',
    reads: ['accounts', 'vault'],
    input: snippetOptions.extend({ accountId: id }),
    output: z.object({ snippets: z.array(snippet) }),
  }),
  'offerwall.sdkInit': command({
    summary: 'Open an SDK session for a user, as an app would.',
    input: siteUser,
    output: z.object({
      sessionId: z.string(),
      siteName: z.string().nullable(),
      currency: z.string().nullable(),
      offerwallUrl: z.string().nullable(),
      pollSeconds: z.number().nullable(),
    }),
  }),
  'offerwall.sdkRewards': command({
    summary: 'The rewards of an SDK session since its last poll.',
    input: siteUser.extend({ sessionId: id }),
    output: z.object({
      rewards: z.array(
        z.object({
          transId: z.string(),
          reward: decimal,
          offerName: z.string().nullable(),
          at: instant.nullable(),
        }),
      ),
    }),
  }),
  'offerwall.previewBanners': command({
    summary: 'Fetch native banners and their images, causing no impression or click.',
    input: siteUser.extend({ size: bannerSize }),
    output: z.object({
      banners: z.array(
        z.object({
          id: z.string(),
          dataUrl: z.string().nullable(),
          /** Why there is no image. */
          problem: z.string().nullable(),
        }),
      ),
    }),
  }),
}
