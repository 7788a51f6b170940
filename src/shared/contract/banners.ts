import { z } from 'zod'
import { evmNetworkIds } from '../networks.ts'
import { id, instant, listInput, money, page, readWarnings, ref, webLink } from './common.ts'
import { command, query } from './define.ts'
import { payment } from './payments.ts'

export const RUN_DAYS = [7, 14, 30] as const
const runDays = z.literal(RUN_DAYS, 'Choose 7, 14 or 30 days.')
export type RunDays = z.infer<typeof runDays>

const network = z.enum(evmNetworkIds, `Choose one of ${evmNetworkIds.join(', ')}.`)
export type BannerNetwork = z.infer<typeof network>

/** `price` is what is paid. `usualPrice` is given only while a discount makes that less. */
const runPrice = z.object({ days: runDays, price: money, usualPrice: money.nullable() })
export type RunPrice = z.infer<typeof runPrice>

const bannerSize = z.object({
  id,
  label: z.string(),
  width: z.int(),
  height: z.int(),
  /** What it costs to run once approved. */
  prices: z.array(runPrice),
  discountEndsAt: instant.nullable(),
})
export type BannerSize = z.infer<typeof bannerSize>

export const priceList = z.object({ sizes: z.array(bannerSize), submitFee: money, ...readWarnings })
export type PriceList = z.infer<typeof priceList>

export const banner = ref.extend({
  /** `pending_review`, `approved`, `rejected`, `active`, `expired`, or a new one. */
  status: z.string(),
  sizeId: z.string(),
  targetUrl: z.string(),
  wallet: z.string(),
  submittedAt: instant.nullable(),
  reviewedAt: instant.nullable(),
  activatedAt: instant.nullable(),
  expiresAt: instant.nullable(),
  /** The payment that submitted it, and its fee. Null for a banner submitted outside Placard. */
  paymentId: id.nullable(),
  submitFee: money.nullable(),
  /** The run that was bought. Null before then, and for one bought outside Placard. */
  run: z.object({ paymentId: id, days: runDays, price: money }).nullable(),
  /** Null until they have first been counted. */
  clicks: z.int().nullable(),
  countedAt: instant.nullable(),
  /** The run's price and any fee paid here, over the clicks so far. Null without both. */
  costPerClick: money.nullable(),
})
export type Banner = z.infer<typeof banner>

export const targetUrl = webLink('https://example.com')

/** Loose enough for line-wrapped base64 of 2 MB. The bytes are counted once they are decoded. */
const LONGEST_BASE64 = 4 * 2 ** 20

export const bannerMethods = {
  'banners.sizes': query({
    summary: 'The cached banner sizes, their prices and discounts, and the submission fee.',
    reads: ['banners'],
    madeFrom: [],
    input: z.object({ accountId: id }),
    output: priceList,
  }),
  'banners.list': query({
    summary: 'Cached banners of every wallet, newest first.',
    reads: ['banners'],
    input: listInput.extend({ status: z.string().max(40).optional() }),
    output: page(banner),
  }),
  'banners.get': query({
    summary: 'One cached banner, and the payment to activate it, while one is open.',
    reads: ['banners', 'payments'],
    input: ref,
    output: banner.extend({ openPaymentId: id.nullable() }),
  }),
  'banners.image': query({
    summary: 'The image that a payment submitted, as a data URL.',
    reads: [],
    input: z.object({ paymentId: id }),
    output: z.object({ dataUrl: z.string().nullable() }),
  }),
  'banners.count': command({
    summary:
      'Read one banner’s status and clicks now. If the read limit is used up, it goes next, in `waitMs`.',
    input: ref,
    output: z.object({ waitMs: z.number() }),
  }),
  'banners.quoteSubmit': command({
    summary: 'Get a quote for submitting a banner, and check it. Nothing is signed or paid.',
    input: z.object({
      accountId: id,
      walletId: id,
      network,
      sizeId: id,
      targetUrl,
      imageBase64: z
        .string()
        .min(1, 'Choose an image.')
        .max(LONGEST_BASE64, 'The image is over 2 MB. Save it smaller and choose it again.'),
    }),
    output: payment,
  }),
  'banners.quoteActivate': command({
    summary:
      'Get a quote for running an approved banner, paid by the wallet that submitted it. It replaces any earlier quote.',
    input: ref.extend({ days: runDays, network }),
    output: payment,
  }),
}
