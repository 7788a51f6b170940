import { z } from 'zod'
import type { BannerSize, PriceList } from '../../../shared/contract/banners.ts'
import { decimalOf, toMoney, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import { readTime, USUAL_SUBMIT_FEE } from './assumptions.ts'

const numberOrText = z.union([z.number().transform(decimalOf), z.string().trim().max(100)])
const usdc = numberOrText
  .pipe(z.string().regex(/^\d{1,18}(\.\d{1,18})?$/))
  .transform((amount) => toMoney(toUnits(amount), 'USDC'))
const price = usdc.nullish().catch(null)
const name = z.union([z.string().min(1).max(200), z.int().transform(String)])
const time = z.string().transform(readTime).nullable().catch(null)
const instant = time.transform((at) => (at === null ? null : toInstant(at)))

const size = z
  .looseObject({ id: name, width: z.int(), height: z.int(), label: z.string().nullish() })
  .transform((row): BannerSize => ({
    id: row.id,
    label: row.label ?? row.id,
    width: row.width,
    height: row.height,
    prices: [7, 14, 30].flatMap((days) => {
      const now =
        price.parse(row[`discounted_price_${days}d`]) ?? price.parse(row[`price_${days}d`])
      return now ? [{ days, price: now }] : []
    }),
  }))

export const sizesReply = z
  .object({ sizes: z.array(size.nullable().catch(null)), submit_fee: usdc.nullish() })
  .transform((reply): PriceList => ({
    sizes: reply.sizes.filter((each) => each !== null),
    submitFee: reply.submit_fee ?? usdc.parse(USUAL_SUBMIT_FEE),
  }))

const words = z
  .string()
  .max(100)
  .nullish()
  .transform((text) => text ?? undefined)
const chainId = z
  .union([z.int(), z.string().regex(/^(0x[\da-f]{1,16}|\d{1,20})$/i)])
  .nullish()
  .transform((id) => (id === null || id === undefined ? undefined : BigInt(id)))

/** A submission's or an activation's. The transaction is left as it came, for the chain to decode. */
export const quoteReply = z
  .object({
    quote_id: name,
    expires_at: time,
    payment: z.object({
      network: words,
      chain_id: chainId,
      usdc_contract: words,
      to: words,
      amount_usdc: numberOrText,
      tx: z.unknown(),
    }),
  })
  .transform(({ quote_id: id, expires_at: expiresAt, payment }) => ({
    id,
    expiresAt,
    transaction: payment.tx,
    stated: {
      amount: payment.amount_usdc,
      payee: payment.to,
      token: payment.usdc_contract,
      chainId: payment.chain_id,
      network: payment.network,
    },
  }))

export const paidReply = z
  .object({ submission_id: name, status: z.string().catch('pending_review') })
  .transform(({ submission_id: id, status }) => ({ id, status }))

export const adRow = z
  .object({
    submission_id: name,
    status: z.string(),
    banner_size: z.string(),
    target_url: z.string().catch(''),
    submitted_at: instant,
    expires_at: instant,
  })
  .transform((ad) => ({
    id: ad.submission_id,
    status: ad.status,
    sizeId: ad.banner_size,
    targetUrl: ad.target_url,
    submittedAt: ad.submitted_at,
    expiresAt: ad.expires_at,
  }))
export type Ad = z.output<typeof adRow>

export const walletReply = z.object({ ads: z.array(z.unknown()) }).transform(({ ads }) => {
  const rows = ads.map((row) => adRow.safeParse(row).data)
  return { ads: rows.filter((ad) => ad !== undefined), unreadable: rows.filter((ad) => !ad).length }
})
