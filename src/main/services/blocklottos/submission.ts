import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { MINUTE, SECOND, toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import type { Delivery, Paid, PurchaseKind } from '../../payments/purchase.ts'
import { createClient } from './client.ts'
import type { Ad } from './schemas.ts'
import type { BannerStore } from './store.ts'

export interface SubmissionOrder {
  quoteId: string
  sizeId: string
  targetUrl: string
  /** When the quote runs out, by this computer's clock. */
  expiresAt: number
  /** When it was issued, by the service's clock: comparable with its other times only. */
  issuedAt: number | null
}

/** The earliest ad that could be the one an order bought. */
export function matchAd(ads: Ad[], { sizeId, targetUrl, issuedAt }: SubmissionOrder) {
  const link = (text: string) => URL.parse(text)?.href ?? text
  const submitted = (ad: Ad) => (ad.submittedAt ? Date.parse(ad.submittedAt) : Infinity)
  return ads
    .filter((ad) => ad.sizeId === sizeId && link(ad.targetUrl) === link(targetUrl))
    .filter((ad) => issuedAt === null || submitted(ad) >= issuedAt - MINUTE)
    .toSorted((a, b) => submitted(a) - submitted(b))[0]
}

/** About a block: asking sooner would only use up the ten requests a minute. */
const UNSEEN_RETRY_MS = 2 * SECOND

export function bannerSubmission(parts: Parts, store: BannerStore): PurchaseKind<SubmissionOrder> {
  const { accounts, clock, closing } = parts

  async function deliver(paid: Paid<SubmissionOrder>): Promise<Delivery> {
    const { order, txHash, payer } = paid
    const account = accounts.list('blocklottos').find(({ id }) => id === paid.accountId)
    const stuck = (cause: string): Delivery => ({
      outcome: 'stuck',
      why: `The fee was paid, but Block Lottos has not taken the banner. ${cause} Do not pay again: send Block Lottos the quote ${order.quoteId} and the transaction ${txHash}.`,
    })
    if (!account) return stuck('Its account has been removed from Placard.')
    const client = createClient(parts, account.baseUrl)
    const delivered = (ad: Ad): Delivery => ({
      outcome: 'delivered',
      result: { submissionId: ad.id, status: ad.status },
      store: () => store.put(account.id, payer, ad, paid.id),
    })

    const expired = clock.now() >= order.expiresAt
    let cause = 'Block Lottos has not seen the transfer on the chain yet.'
    try {
      const receipt = await client.confirmSubmission(order.quoteId, txHash)
      if (receipt) {
        const { sizeId, targetUrl } = order
        const submittedAt = toInstant(clock.now())
        return delivered({ ...receipt, sizeId, targetUrl, submittedAt, expiresAt: null })
      }
      if (!expired) return { outcome: 'not_yet', why: cause, retryAfterMs: UNSEEN_RETRY_MS }
    } catch (error) {
      if (!(error instanceof PlacardError)) throw error
      if (!hasCode(error, 'conflict', 'not_found', 'service_rejected')) {
        if (!expired || hasCode(error, 'cancelled', 'rate_limited')) throw error
      }
      cause = error.message
    }

    // An earlier request may have got through and its reply been lost: then the ad exists.
    const { ads } = await client.adsOf(payer, closing)
    const unclaimed = ads.filter(({ id }) => {
      const known = store.find(account.id, id)
      return !known || (!known.paymentId && known.firstSeenAt >= Date.parse(paid.createdAt))
    })
    const ad = matchAd(unclaimed, order)
    return ad ? delivered(ad) : stuck(cause)
  }

  return { name: 'banner_submission', deliver }
}
