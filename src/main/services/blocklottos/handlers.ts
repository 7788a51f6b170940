import { serviceNames } from '../../../shared/contract/accounts.ts'
import type { bannerMethods } from '../../../shared/contract/banners.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import { hasCode, invalidField } from '../../../shared/errors.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import type { Payments } from '../../payments/payments.ts'
import { APPROVAL_MARGIN_MS, QUOTE_LIFE_MS, SENDING_MARGIN_MS } from './assumptions.ts'
import { createClient } from './client.ts'
import { readImage, requireSize } from './image.ts'
import type { Prices } from './prices.ts'
import type { BannerStore } from './store.ts'
import { bannerSubmission } from './submission.ts'

export function createBannerHandlers(
  parts: Parts,
  { payments, prices, store }: { payments: Payments; prices: Prices; store: BannerStore },
): Handlers<typeof bannerMethods> {
  const { accounts, wallets, clock } = parts
  const startSubmission = payments.register(bannerSubmission(parts, store))
  const originOf = (accountId: string) => accounts.get(accountId, 'blocklottos').baseUrl

  /** An older list will do when a fresh one cannot be had: at worst a fair quote is refused. */
  async function currentPrices(origin: string) {
    try {
      return await prices.within(origin, MINUTE)
    } catch (error) {
      const older = prices.cached(origin)
      if (!older || hasCode(error, 'cancelled')) throw error
      return older
    }
  }

  return {
    'banners.list': (input) => store.page(input),
    'banners.image': ({ paymentId }) => ({ dataUrl: store.imageUrl(paymentId) }),
    'banners.sizes'({ accountId }) {
      const origin = originOf(accountId)
      return prices.cached(origin) ?? prices.within(origin, HOUR)
    },
    async 'banners.quoteSubmit'({ accountId, walletId, network, sizeId, targetUrl, imageBase64 }) {
      const origin = originOf(accountId)
      const wallet = wallets.get(walletId).address
      const image = readImage(imageBase64)
      const { sizes, submitFee } = await currentPrices(origin)
      const size = sizes.find(({ id }) => id === sizeId)
      if (!size) {
        throw invalidField('sizeId', `Choose one of ${sizes.map(({ id }) => id).join(', ')}.`)
      }
      requireSize(image, size)

      const submission = { image, sizeId, targetUrl, wallet, network }
      const quote = await createClient(parts, origin).quoteSubmission(submission)
      const expiresAt = clock.now() + QUOTE_LIFE_MS
      const issuedAt = quote.expiresAt === null ? null : quote.expiresAt - QUOTE_LIFE_MS
      const payment = await startSubmission({
        title: 'Banner submission',
        details: [
          { label: 'Size', value: size.label },
          { label: 'Link', value: targetUrl },
          { label: 'Quote', value: quote.id },
        ],
        party: serviceNames.blocklottos,
        accountId,
        walletId,
        network,
        order: { quoteId: quote.id, sizeId, targetUrl, expiresAt, issuedAt },
        offer: {
          terms: { action: 'token_transfer', price: submitFee, stated: quote.stated },
          transaction: quote.transaction,
        },
        approveBy: expiresAt - APPROVAL_MARGIN_MS,
        sendBy: expiresAt - SENDING_MARGIN_MS,
      })
      store.keepImage(payment.id, image)
      return payment
    },
  }
}
