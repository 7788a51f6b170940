import type { Banner, BannerNetwork, RunDays } from '../../../shared/contract/banners.ts'
import type { Ref } from '../../../shared/contract/common.ts'
import { invalidField, PlacardError } from '../../../shared/errors.ts'
import { DAY, toInstant } from '../../../shared/time.ts'
import type { Payments } from '../../payments/payments.ts'
import type { Delivery, Paid } from '../../payments/purchase.ts'
import { createTurns } from '../../turns.ts'
import { hasRun } from './banner.ts'
import { createClient } from './client.ts'
import { isSinceQuote, type Order, redeem, termsOf } from './order.ts'
import type { Parts } from './parts.ts'
import type { Prices } from './prices.ts'
import type { Ad, Standing } from './wire.ts'
import type { BannerStore } from './store.ts'

const KIND = 'banner_activation'

interface ActivationOrder extends Order {
  adId: string
  days: RunDays
}

type Request = Ref & { days: RunDays; network: BannerNetwork }

/** Whether an ad's run could be the one that an order bought: begun since, and as long. */
export function isRunOf(ad: Ad, order: Pick<ActivationOrder, 'adId' | 'days' | 'issuedAt'>) {
  if (ad.id !== order.adId || !hasRun(ad) || !isSinceQuote(ad.activatedAt, order)) return false
  if (!ad.activatedAt || !ad.expiresAt) return true
  return Math.abs(Date.parse(ad.expiresAt) - Date.parse(ad.activatedAt) - order.days * DAY) <= DAY
}

const describe = ({ id, status }: Banner) => `Banner ${id} is “${status.replaceAll('_', ' ')}”`

function requireApproved(banner: Banner) {
  if (banner.status === 'approved') return
  throw new PlacardError('conflict', `${describe(banner)}. Only an approved one can be activated.`)
}

/**
 * The purchase of a run. The service gives any number of quotes for one ad, honours the first
 * that is paid and refunds none, so an ad has at most one open payment here.
 */
export function createActivations(
  parts: Parts,
  { payments, prices, store }: { payments: Payments; prices: Prices; store: BannerStore },
) {
  const { accounts, wallets, clock, closing } = parts
  const inTurn = createTurns()

  function deliver(paid: Paid<ActivationOrder>): Promise<Delivery> {
    const { adId: id, days, price, quoteId } = paid.order
    function delivered(accountId: string, said: Omit<Standing, 'reviewedAt'>): Delivery {
      const { status } = said
      const activatedAt = said.activatedAt ?? toInstant(clock.now())
      const expiresAt = said.expiresAt ?? toInstant(Date.parse(activatedAt) + days * DAY)
      const run = { paymentId: paid.id, days, price }
      return {
        outcome: 'delivered',
        result: { submissionId: id, status },
        store: () => store.update({ accountId, id }, { status, activatedAt, expiresAt, run }),
      }
    }
    return redeem(parts, paid, {
      undone: 'started the run that it was for',
      async confirm(client, accountId) {
        const receipt = await client.confirmActivation(quoteId, paid.txHash)
        if (!receipt) return null
        return receipt.isRunning
          ? delivered(accountId, { ...receipt, status: 'active' })
          : 'unshown'
      },
      recover(ads, accountId) {
        store.putAll(accountId, paid.payer, ads)
        const ad = ads.find((each) => isRunOf(each, paid.order))
        return ad && delivered(accountId, ad)
      },
    })
  }

  /** A last look, where the read limit allows one: the ad may have been activated on the site. */
  async function beforeSend({ adId: id }: ActivationOrder, payment: { accountId: string | null }) {
    const { id: accountId, baseUrl } = accounts.get(payment.accountId ?? '', 'blocklottos')
    const client = createClient(parts, baseUrl)
    if (client.freeIn('status') === 0) {
      // The cache decides if the read fails: delivery has an hour in which to reach the service.
      const reply = await client.statusOf(id, closing).catch(() => null)
      if (reply) store.putStanding({ accountId, id }, reply.standing)
    }
    dropOvertaken(accountId)
    requireApproved(store.get({ accountId, id }))
  }

  const start = payments.register({ name: KIND, category: 'banner_fee', beforeSend, deliver })

  const openPayments = (accountId: string) =>
    payments
      .pending(KIND)
      .filter((payment) => payment.accountId === accountId)
      .map((payment) => ({ ...payment, adId: (payment.order as ActivationOrder).adId }))

  const openFor = ({ accountId, id }: Ref) =>
    openPayments(accountId).filter(({ adId }) => adId === id)

  /** Cancels the quotes of ads that have moved on, as when one is activated on the site. */
  function dropOvertaken(accountId: string) {
    for (const { id, state, adId } of openPayments(accountId)) {
      const banner = store.get({ accountId, id: adId })
      if (state !== 'quoted' || banner.status === 'approved') continue
      payments.cancelQuote(id, `${describe(banner)} now, so this quote would buy nothing.`)
    }
  }

  /** Leaves the banner with no open payment, or throws. */
  function clearTheWay(banner: Banner) {
    const open = openFor(banner)
    if (open.some(({ state, request }) => state !== 'quoted' || request)) {
      const message = `A payment to activate ${banner.id} is already signed, or out for signing. See it through under Payments.`
      throw new PlacardError('conflict', message)
    }
    requireApproved(banner)
    for (const { id } of open) {
      payments.cancelQuote(id, 'A newer quote for this banner replaced this one. Nothing was paid.')
    }
  }

  async function quote({ accountId, id, days, network }: Request) {
    const origin = accounts.get(accountId, 'blocklottos').baseUrl
    const { sizeId, targetUrl, wallet: address } = store.get({ accountId, id })
    const wallet = wallets.list().find((each) => each.address === address)
    if (!wallet) {
      const message = `${id} was submitted by ${address}, and only that wallet can activate it. Add it under Wallets.`
      throw new PlacardError('not_found', message)
    }
    const size = (await prices.forQuote(origin)).sizes.find((each) => each.id === sizeId)
    const listed = size?.prices.find((each) => each.days === days)
    if (!size || !listed) {
      const message = `Block Lottos lists no price for ${days} days at ${sizeId}, so a quote cannot be checked.`
      throw invalidField('days', message)
    }

    clearTheWay(store.get({ accountId, id }))
    const request = { adId: id, days, wallet: address, network }
    const reply = await createClient(parts, origin).quoteActivation(request)
    const { adId = id, duration = `${days}d` } = reply
    if (adId !== id || duration !== `${days}d`) {
      const message = `Block Lottos quoted ${duration} of ${adId}, not ${days}d of ${id}. Nothing was signed.`
      throw new PlacardError('quote_refused', message)
    }
    return start({
      title: 'Banner activation',
      details: [
        { label: 'Banner', value: `${id}, ${size.label}` },
        { label: 'Link', value: targetUrl },
        { label: 'Run', value: `${days} days` },
        { label: 'Quote', value: reply.id },
      ],
      accountId,
      walletId: wallet.id,
      network,
      ...termsOf(reply, listed.price, { adId: id, days }, clock.now()),
    })
  }

  return {
    quote: (request: Request) => inTurn(`${request.accountId} ${request.id}`, () => quote(request)),
    openPaymentId: (ref: Ref) => openFor(ref)[0]?.id ?? null,
    dropOvertaken,
  }
}
