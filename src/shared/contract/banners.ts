import { z } from 'zod'
import { id, instant, listInput, money, page, ref } from './common.ts'
import { command, query } from './define.ts'
import { networkId } from './networks.ts'
import { payment } from './payments.ts'

export const MAX_BANNER_BYTES = 2 * 2 ** 20

export const bannerSize = z.object({
  id,
  label: z.string(),
  width: z.int(),
  height: z.int(),
  /** What it costs to run once approved, after any discount. */
  prices: z.array(z.object({ days: z.int(), price: money })),
})
export type BannerSize = z.infer<typeof bannerSize>

export const priceList = z.object({ sizes: z.array(bannerSize), submitFee: money })
export type PriceList = z.infer<typeof priceList>

export const banner = ref.extend({
  /** `pending_review`, `approved`, `rejected`, `active`, `expired`, or a new one. */
  status: z.string(),
  sizeId: z.string(),
  targetUrl: z.string(),
  wallet: z.string(),
  submittedAt: instant.nullable(),
  expiresAt: instant.nullable(),
  /** The payment that submitted it. Null for a banner submitted outside Placard. */
  paymentId: id.nullable(),
})
export type Banner = z.infer<typeof banner>

export const targetUrl = z
  .string()
  .trim()
  .max(2000, 'Use at most 2,000 characters.')
  .refine(
    (text) => /^https?:\/\/[^\s\p{Cc}]+$/iu.test(text) && URL.canParse(text),
    'Enter a full address, like https://example.com.',
  )

export const bannerMethods = {
  'banners.sizes': query({
    summary: 'The cached banner sizes, their prices and the submission fee.',
    reads: ['banners'],
    input: z.object({ accountId: id }),
    output: priceList,
  }),
  'banners.list': query({
    summary: 'Cached banners of every wallet, newest first.',
    reads: ['banners'],
    input: listInput.extend({ status: z.string().max(40).optional() }),
    output: page(banner),
  }),
  'banners.image': query({
    summary: 'The image that a payment submitted, as a data URL.',
    reads: [],
    input: z.object({ paymentId: id }),
    output: z.object({ dataUrl: z.string().nullable() }),
  }),
  'banners.quoteSubmit': command({
    summary: 'Get a quote for submitting a banner, and check it. Nothing is signed or paid.',
    input: z.object({
      accountId: id,
      walletId: id,
      network: networkId,
      sizeId: id,
      targetUrl,
      imageBase64: z
        .string()
        .min(1, 'Choose an image.')
        .max(2 * MAX_BANNER_BYTES, 'The image is over 2 MB. Save it smaller and choose it again.'),
    }),
    output: payment,
  }),
}
