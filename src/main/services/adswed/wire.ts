import { z } from 'zod'
import { day } from '../../../shared/contract/common.ts'
import type { ReportGrouping } from '../../../shared/contract/offerwall.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { statedPeriod } from '../../net/period.ts'
import { orNull, remoteDecimal, remoteId, remoteInstant } from '../../net/tolerant.ts'

export const USD_PLACES = 6

const anyId = z.union([remoteId, z.int().transform(String)])
const text = z.string().transform((words) => words.slice(0, 300))
const address = z.string().max(2000)
const count = z
  .union([z.number(), z.string().regex(/^\d+$/).transform(Number)])
  .pipe(z.int().min(0))

/** To the nearest millionth, because sums made in floats arrive as 15.250000000000002. */
const usd = remoteDecimal.pipe(z.string().regex(/^-?\d{1,9}(\.|$)/)).transform((amount) => {
  const units = toUnits(amount)
  const step = toUnits('0.000001')
  return toMoney((units + (units < 0n ? -step : step) / 2n) / step, 'USD', USD_PLACES)
})

/** An array or a comma-separated text. "All" becomes the empty list. */
const listOf = (normalise: (word: string) => string) =>
  z
    .union([z.array(z.string()), z.string().transform((words) => words.split(','))])
    .nullish()
    .transform((given) => {
      const words = (given ?? []).map((word) => word.trim().slice(0, 40)).filter(Boolean)
      return words.some((word) => /^all$/i.test(word)) ? [] : [...new Set(words.map(normalise))]
    })

const record = z.record(z.string(), z.unknown())

export const offerId = record.transform((row) => row.offer_id ?? row.id).pipe(anyId)

/** The documented names first, then the live service's. The click address is never kept. */
export const offerRow = record
  .transform((row): unknown => {
    const image = row.preview ?? row.image
    return {
      id: row.offer_id ?? row.id,
      name: row.name ?? row.title,
      payout: row.payout,
      reward: row.reward,
      countries: row.country ?? row.countries,
      devices: row.device ?? row.devices,
      imageUrl: image === row.click_url || image === row.url ? null : image,
    }
  })
  .pipe(
    z.object({
      id: anyId,
      name: text,
      payout: usd,
      reward: orNull(remoteDecimal),
      countries: listOf((code) => code.toUpperCase()),
      devices: listOf((device) => device.toLowerCase()),
      imageUrl: orNull(address.min(1)),
    }),
  )
export type RemoteOffer = z.infer<typeof offerRow>

const rows = z.array(z.unknown())

export const offersReply = z
  .object({
    total: orNull(count),
    count: orNull(count),
    offers: z.union([
      rows.transform((data) => ({ data, total: null })),
      z.object({ data: rows, total: orNull(count) }),
    ]),
  })
  .transform(({ offers, ...stated }) => {
    // A `count` no larger than the page may be that of the page, and so says nothing.
    const ofAll = (stated.count ?? 0) > offers.data.length ? stated.count : null
    return { rows: offers.data, total: offers.total ?? stated.total ?? ofAll }
  })

const counted = z.object({
  clicks: count.default(0),
  conversions: count.default(0),
  chargebacks: count.default(0),
  revenue: usd,
})
export type Counted = z.infer<typeof counted>

/** Rates that the report gives, and that Placard works out for itself. */
export const UNUSED_REPORT_FIELDS = ['cvr', 'epc']

export const reportSummary = counted.extend({ pending: orNull(usd), paid: orNull(usd) })

export const reportReply = z
  .looseObject({ summary: z.unknown(), breakdown: rows })
  .transform((body): unknown => ({ ...body, rawSummary: body.summary, period: body }))
  .pipe(
    z.object({
      summary: reportSummary,
      rawSummary: z.unknown(),
      breakdown: rows,
      period: statedPeriod,
    }),
  )

export const reportRows = {
  day: counted
    .extend({ date: day })
    .transform(({ date, ...row }) => ({ ...row, key: date, name: date })),
  offer: counted
    .extend({ offer_id: orNull(anyId), offer_name: orNull(text) })
    .transform(({ offer_id: id, offer_name: name, ...row }) => ({
      ...row,
      key: id ?? '',
      name: name ?? id ?? 'Unknown',
    })),
  country: counted.extend({ country: orNull(text) }).transform(({ country, ...row }) => ({
    ...row,
    key: country ?? '',
    name: country || 'Unknown',
  })),
} satisfies Record<ReportGrouping, z.ZodType>

export const initReply = z
  .object({
    session_id: remoteId,
    site: orNull(z.object({ name: orNull(text), currency: orNull(text) })),
    config: orNull(z.object({ offerwall_url: orNull(address), poll_interval: orNull(count) })),
  })
  .transform(({ session_id: sessionId, site, config }) => ({
    sessionId,
    siteName: site?.name ?? null,
    currency: site?.currency ?? null,
    offerwallUrl: config?.offerwall_url ?? null,
    pollSeconds: config?.poll_interval ?? null,
  }))

export const rewardsReply = z.object({
  rewards: z.array(
    z
      .object({
        trans_id: anyId,
        reward: remoteDecimal,
        offer_name: orNull(text),
        timestamp: orNull(remoteInstant),
      })
      .transform((row) => ({
        transId: row.trans_id,
        reward: row.reward,
        offerName: row.offer_name,
        at: row.timestamp,
      })),
  ),
})

export const bannersReply = z.object({
  banners: z.array(
    z.object({
      id: anyId,
      image_url: orNull(address),
      click_url: orNull(address),
      impression_url: orNull(address),
    }),
  ),
})

/** A refusal can come with a 2xx. */
export const refusalReply = z.object({
  success: z.literal(false),
  error: orNull(text),
  message: orNull(text),
})
