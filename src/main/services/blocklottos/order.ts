import { serviceNames } from '../../../shared/contract/accounts.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import type { Money } from '../../../shared/money.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Delivery, Paid } from '../../payments/purchase.ts'
import { APPROVAL_MARGIN_MS, QUOTE_LIFE_MS, SENDING_MARGIN_MS } from './assumptions.ts'
import { type Client, createClient } from './client.ts'
import type { Parts } from './parts.ts'
import type { Ad, QuoteReply } from './wire.ts'

/** What a submission and an activation have in common. */
export interface Order {
  quoteId: string
  price: Money
  /** When the quote runs out, by this computer's clock. */
  expiresAt: number
  /** When it was issued, by the service's clock: comparable with its other times only. */
  issuedAt: number | null
}

/** The part of a payment that follows from a quote just received, and from its listed price. */
export function termsOf<Subject>(quote: QuoteReply, price: Money, subject: Subject, now: number) {
  const expiresAt = now + QUOTE_LIFE_MS
  const issuedAt = quote.expiresAt === null ? null : quote.expiresAt - QUOTE_LIFE_MS
  return {
    party: serviceNames.blocklottos,
    order: { ...subject, quoteId: quote.id, price, expiresAt, issuedAt },
    offer: {
      terms: { action: 'token_transfer' as const, price, stated: quote.stated },
      transaction: quote.transaction,
    },
    approveBy: expiresAt - APPROVAL_MARGIN_MS,
    sendBy: expiresAt - SENDING_MARGIN_MS,
  }
}

/** Whether one of the service's times could be later than the quote. An unknown one could. */
export function isSinceQuote(at: string | null, { issuedAt }: Pick<Order, 'issuedAt'>): boolean {
  return at === null || issuedAt === null || Date.parse(at) >= issuedAt - MINUTE
}

/** About a block: asking sooner would only use up the ten requests a minute. */
const UNSEEN_RETRY_MS = 2 * SECOND

interface Redemption {
  /** Completes "Block Lottos has not …". */
  undone: string
  /** Presents the transaction. Null while the service has not seen it, and `unshown` if it takes it without showing the work. */
  confirm: (client: Client, accountId: string) => Promise<Delivery | 'unshown' | null>
  /** Looks among the payer's ads for the work of a request whose reply was lost. */
  recover: (ads: Ad[], accountId: string) => Delivery | undefined
}

/** Hands a paid quote to the service, which takes each quote once. */
export async function redeem(
  parts: Parts,
  { order, txHash, payer, accountId }: Paid<Order>,
  { undone, confirm, recover }: Redemption,
): Promise<Delivery> {
  const { accounts, clock, closing } = parts
  const stuck = (cause: string): Delivery => ({
    outcome: 'stuck',
    why: `The money was paid, but Block Lottos has not ${undone}. ${cause} Do not pay again: send Block Lottos the quote ${order.quoteId} and the transaction ${txHash}.`,
  })
  const account = accounts.list('blocklottos').find(({ id }) => id === accountId)
  if (!account) return stuck('Its account has been removed from Placard.')
  const client = createClient(parts, account.baseUrl)

  const expired = clock.now() >= order.expiresAt
  let cause = 'Block Lottos has not seen the transfer on the chain yet.'
  let isAccepted = false
  try {
    const delivery = await confirm(client, account.id)
    if (delivery === 'unshown') {
      cause = 'It accepted the payment, but does not show the result.'
      isAccepted = true
    } else if (delivery) return delivery
    else if (!expired) return { outcome: 'not_yet', why: cause, retryAfterMs: UNSEEN_RETRY_MS }
  } catch (error) {
    if (!(error instanceof PlacardError)) throw error
    if (!hasCode(error, 'conflict', 'not_found', 'service_rejected')) {
      if (!expired || hasCode(error, 'cancelled', 'rate_limited')) throw error
    }
    cause = error.message
  }

  const { ads } = await client.adsOf(payer, closing)
  const recovered = recover(ads, account.id)
  if (recovered || !isAccepted || expired) return recovered ?? stuck(cause)
  return {
    outcome: 'not_yet',
    why: `Block Lottos has not ${undone} yet. ${cause}`,
    retryAfterMs: MINUTE,
  }
}
