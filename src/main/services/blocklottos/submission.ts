import type { bannerMethods } from '../../../shared/contract/banners.ts'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import { invalidField } from '../../../shared/errors.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Payments } from '../../payments/payments.ts'
import type { Delivery, Paid } from '../../payments/purchase.ts'
import { createClient } from './client.ts'
import { readImage, requireSize } from './image.ts'
import { isSinceQuote, type Order, redeem, termsOf } from './order.ts'
import type { Parts } from './parts.ts'
import type { Prices } from './prices.ts'
import type { Ad } from './wire.ts'
import type { BannerStore } from './store.ts'

interface SubmissionOrder extends Order {
  sizeId: string
  targetUrl: string
  /** The ads just like it that were known before its quote. Older records do not say. */
  twins?: string[]
}

const link = (text: string) => URL.parse(text)?.href ?? text

type Advert = Pick<Ad, 'sizeId' | 'targetUrl'>
const isLike = (ad: Advert, other: Advert) =>
  ad.sizeId === other.sizeId && link(ad.targetUrl) === link(other.targetUrl)

/** The earliest ad that could be the one an order bought. */
export function matchAd(
  ads: Ad[],
  order: Pick<SubmissionOrder, 'sizeId' | 'targetUrl' | 'issuedAt'>,
) {
  const submitted = (ad: Ad) => (ad.submittedAt ? Date.parse(ad.submittedAt) : Infinity)
  return ads
    .filter((ad) => isLike(ad, order))
    .filter((ad) => isSinceQuote(ad.submittedAt, order))
    .toSorted((a, b) => submitted(a) - submitted(b))[0]
}

/** Registers the purchase of a banner's review, and returns the way to quote one. */
export function createSubmissions(
  parts: Parts,
  { payments, prices, store }: { payments: Payments; prices: Prices; store: BannerStore },
): Handlers<typeof bannerMethods>['banners.quoteSubmit'] {
  const { accounts, wallets, clock } = parts

  function deliver(paid: Paid<SubmissionOrder>): Promise<Delivery> {
    const { order, payer, txHash } = paid
    const delivered = (accountId: string, ad: Ad): Delivery => ({
      outcome: 'delivered',
      result: { submissionId: ad.id, status: ad.status },
      store() {
        store.put(accountId, payer, ad)
        store.update({ accountId, id: ad.id }, { paymentId: paid.id, submitFee: order.price })
      },
    })
    return redeem(parts, paid, {
      undone: 'taken the banner',
      async confirm(client, accountId) {
        const receipt = await client.confirmSubmission(order.quoteId, txHash)
        if (!receipt) return null
        return delivered(accountId, {
          ...receipt,
          sizeId: order.sizeId,
          targetUrl: order.targetUrl,
          submittedAt: toInstant(clock.now()),
          reviewedAt: null,
          activatedAt: null,
          expiresAt: null,
        })
      },
      recover(ads, accountId) {
        // By id where possible: this computer's clock may have been set back since the quote.
        const isOlder = (id: string) =>
          order.twins?.includes(id) ??
          (store.firstSeenAt({ accountId, id }) ?? Infinity) < Date.parse(paid.createdAt)
        const unclaimed = ads.filter(
          ({ id }) => !store.find({ accountId, id })?.paymentId && !isOlder(id),
        )
        const ad = matchAd(unclaimed, order)
        return ad && delivered(accountId, ad)
      },
    })
  }

  const start = payments.register({ name: 'banner_submission', category: 'banner_fee', deliver })

  return async ({ accountId, walletId, network, sizeId, targetUrl, imageBase64 }) => {
    const origin = accounts.get(accountId, 'blocklottos').baseUrl
    const { chain, address: wallet } = wallets.get(walletId)
    if (chain !== 'evm') throw invalidField('walletId', 'Banners are paid from an EVM wallet.')
    const image = readImage(imageBase64)
    const { sizes, submitFee } = await prices.forQuote(origin)
    const size = sizes.find(({ id }) => id === sizeId)
    if (!size) {
      throw invalidField('sizeId', `Choose one of ${sizes.map(({ id }) => id).join(', ')}.`)
    }
    requireSize(image, size)

    const submission = { image, sizeId, targetUrl, wallet, network }
    const quote = await createClient(parts, origin).quoteSubmission(submission)
    const twins = store
      .page({ accountId, search: wallet, offset: 0, limit: MAX_PAGE })
      .rows.filter((ad) => isLike(ad, submission))
      .map(({ id }) => id)
    const payment = await start({
      title: 'Banner submission',
      details: [
        { label: 'Size', value: size.label },
        { label: 'Link', value: targetUrl },
        { label: 'Quote', value: quote.id },
      ],
      accountId,
      walletId,
      network,
      ...termsOf(quote, submitFee, { sizeId, targetUrl, twins }, clock.now()),
    })
    store.keepImage(payment.id, image)
    return payment
  }
}
