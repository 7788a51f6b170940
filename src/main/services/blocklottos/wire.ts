import { z } from 'zod'
import {
  type BannerSize,
  type PriceList,
  RUN_DAYS,
  type RunDays,
  type RunPrice,
} from '../../../shared/contract/banners.ts'
import { warningsOf } from '../../../shared/contract/common.ts'
import { decimalOf, toMoney, toUnits } from '../../../shared/money.ts'
import { plural } from '../../../shared/plural.ts'
import { blanksIn, describeBlanks } from '../../net/blank-fields.ts'
import { orNull, readRows, remoteInstant } from '../../net/tolerant.ts'
import { USUAL_SUBMIT_FEE } from './assumptions.ts'

const numberOrText = z.union([z.number().transform(decimalOf), z.string().trim().max(100)])
const usdc = numberOrText
  .pipe(z.string().regex(/^\d{1,18}(\.\d{1,18})?$/))
  .transform((amount) => toMoney(toUnits(amount), 'USDC'))
const price = usdc.nullish().catch(null)
const name = z.union([z.string().min(1).max(200), z.int().transform(String)])
/** A time with no zone is shown as UTC. No payment rests on that. */
const instant = orNull(remoteInstant)
const time = instant.transform((at) => (at === null ? null : Date.parse(at)))

/** A discounted price that is nothing, or no lower than the usual one, is not a discount. */
function runPrice(row: Record<string, unknown>, days: RunDays): RunPrice[] {
  const usual = price.parse(row[`price_${days}d`])
  const offer = price.parse(row[`discounted_price_${days}d`])
  const offered = offer ? toUnits(offer.amount) : 0n
  if (offer && offered > 0n && (!usual || offered < toUnits(usual.amount))) {
    return [{ days, price: offer, usualPrice: usual ?? null }]
  }
  return usual ? [{ days, price: usual, usualPrice: null }] : []
}

const size = z
  .looseObject({
    id: name,
    width: z.int().min(1).max(4000),
    height: z.int().min(1).max(4000),
    label: z.string().nullish(),
    discount_expires: instant,
  })
  .transform((row): BannerSize => ({
    id: row.id,
    label: row.label ?? row.id,
    width: row.width,
    height: row.height,
    prices: RUN_DAYS.flatMap((days) => runPrice(row, days)),
    discountEndsAt: row.discount_expires,
  }))

export const sizesReply = z
  .object({ sizes: z.array(z.unknown()), submit_fee: usdc.nullish() })
  .transform((reply): PriceList => {
    const { docs: sizes, skipped } = readRows(reply.sizes, size)
    const unpriced = sizes.filter(({ prices }) => prices.length < RUN_DAYS.length).length
    const gaps = [
      skipped.length > 0 && `${plural(skipped.length, 'banner size')} could not be read.`,
      unpriced > 0 && `Not every price of ${plural(unpriced, 'banner size')} could be read.`,
    ].filter((gap) => gap !== false)
    return {
      sizes,
      submitFee: reply.submit_fee ?? usdc.parse(USUAL_SUBMIT_FEE),
      ...warningsOf(gaps),
    }
  })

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
    submission_id: name.optional().catch(undefined),
    duration: words.catch(undefined),
    payment: z.object({
      network: words,
      chain_id: chainId,
      usdc_contract: words,
      to: words,
      amount_usdc: numberOrText,
      tx: z.unknown(),
    }),
  })
  .transform(({ quote_id: id, expires_at: expiresAt, payment, ...subject }) => ({
    id,
    expiresAt,
    adId: subject.submission_id,
    duration: subject.duration,
    transaction: payment.tx,
    stated: {
      amount: payment.amount_usdc,
      payee: payment.to,
      token: payment.usdc_contract,
      chainId: payment.chain_id,
      network: payment.network,
    },
  }))

export type QuoteReply = z.output<typeof quoteReply>

export const paidReply = z
  .object({ submission_id: name, status: z.string().catch('pending_review') })
  .transform(({ submission_id: id, status }) => ({ id, status }))

/** Undocumented, so any success will do that is not an error in disguise. */
export const activatedReply = z
  .object({
    status: z
      .string()
      .refine((status) => status !== 'error')
      .optional(),
    error: z.null().optional(),
    activated_at: instant,
    expires_at: instant,
  })
  .transform((reply) => ({
    /** Whether the reply itself shows the run. Any other word may be about the request. */
    isRunning: reply.status === 'active' || (!reply.status && reply.activated_at !== null),
    activatedAt: reply.activated_at,
    expiresAt: reply.expires_at,
  }))

const standing = z.object({
  status: z.string(),
  reviewed_at: instant,
  activated_at: instant,
  expires_at: instant,
})

const standingOf = (row: z.output<typeof standing>) => ({
  status: row.status,
  reviewedAt: row.reviewed_at,
  activatedAt: row.activated_at,
  expiresAt: row.expires_at,
})
/** Where an ad stands: what both `/wallet` and `/status` say of it. */
export type Standing = ReturnType<typeof standingOf>

const count = numberOrText.pipe(z.string().regex(/^\d{1,15}$/)).transform(Number)

export const statusReply = standing
  .extend({ stats: z.object({ clicks: count }).nullable().catch(null) })
  .transform((row) => ({ standing: standingOf(row), clicks: row.stats?.clicks ?? null }))

export const adRow = standing
  .extend({
    submission_id: name,
    banner_size: z.string(),
    target_url: z.string().catch(''),
    submitted_at: instant,
  })
  .transform((ad) => ({
    id: ad.submission_id,
    sizeId: ad.banner_size,
    targetUrl: ad.target_url,
    submittedAt: ad.submitted_at,
    ...standingOf(ad),
  }))
export type Ad = z.output<typeof adRow>

/** `stated` is how many ads the reply says that the wallet has. */
export const walletReply = z
  .object({ ads: z.array(z.unknown()), count: orNull(count) })
  .transform(({ ads: rows, count: stated }) => {
    const { docs: ads, skipped } = readRows(rows, adRow)
    const gaps = describeBlanks('Block Lottos’ list of banners', blanksIn(rows, adRow))
    return { ads, unreadable: skipped.length, stated: stated ?? rows.length, gaps }
  })
