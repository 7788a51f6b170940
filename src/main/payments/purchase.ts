import type { z } from 'zod'
import type { Payment } from '../../shared/contract/payments.ts'
import type { Category } from '../../shared/ledger.ts'
import type { Offer } from './networks/driver.ts'

/** What a service brings to start a payment. */
export interface Quote<Order> extends Pick<
  Payment,
  'title' | 'details' | 'party' | 'accountId' | 'walletId' | 'network'
> {
  purpose?: string | undefined
  order: Order
  offer: Offer
  approveBy: number
  sendBy: number
}

/** A payment that is in a block, as its service sees it. */
export interface Paid<Order> extends Pick<Payment, 'id' | 'accountId' | 'payer' | 'createdAt'> {
  order: Order
  txHash: string
  /** In milliseconds since the epoch, where the chain's driver reports it. */
  blockTime: number | null
}

export type Delivery =
  | {
      outcome: 'delivered'
      result: Record<string, string>
      /** Keeps what was bought. It runs in the transaction that completes the payment. */
      store: () => void
    }
  | { outcome: 'not_yet'; why: string; retryAfterMs?: number }
  /** Asking again will not help. `why` says what to do; `evidence` is exported, so holds no secret. */
  | { outcome: 'stuck'; why: string; evidence?: Record<string, string> }

/** One thing that can be bought. A service registers it, and gets a way to quote it. */
export interface PurchaseKind<Order> {
  /** Stored with each payment, so it never changes. */
  name: string
  /** Reads a stored order before either hook gets it. It must accept what any release stored. */
  order?: z.ZodType<Order>
  /** What the ledger enters its amount as, once a block holds it. Its fee is entered apart. */
  category: Category
  /**
   * The service honours a payment only for this long after its block. Until then Placard looks and
   * retries every second, and holds off quitting.
   */
  urgent?: { windowMs: number }
  /**
   * Runs just before signing, before taking in an offline signature, and before a later try at the
   * first broadcast; for an urgent kind, also before any repeat that comes over a window later. If
   * it throws, nothing is sent and the payment stays as it was.
   */
  beforeSend?(order: Order, payment: Pick<Payment, 'id' | 'accountId' | 'payer'>): Promise<void>
  /**
   * Hands the transaction to the service. It is called until it ends in `delivered` or `stuck`,
   * across restarts, so an earlier call may have got through. An error counts as `not_yet`.
   * A kind without it, such as a send, is complete once it is in a block.
   */
  deliver?(paid: Paid<Order>): Promise<Delivery>
}

/** The same kind, with its hooks given orders that its schema has read. */
export function withParsedOrder<Order>(kind: PurchaseKind<Order>): PurchaseKind<Order> {
  const { order: schema } = kind
  if (!schema) return kind
  const [beforeSend, deliver] = [kind.beforeSend?.bind(kind), kind.deliver?.bind(kind)]
  return {
    ...kind,
    beforeSend: beforeSend && ((order, payment) => beforeSend(schema.parse(order), payment)),
    deliver: deliver && ((paid) => deliver({ ...paid, order: schema.parse(paid.order) })),
  }
}
