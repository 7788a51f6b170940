import type { Payment } from '../../shared/contract/payments.ts'
import type { Offer } from './driver.ts'

/** What a service brings to start a payment. */
export interface Quote<Order> extends Pick<
  Payment,
  'title' | 'details' | 'party' | 'accountId' | 'walletId' | 'network'
> {
  order: Order
  offer: Offer
  approveBy: number
  sendBy: number
}

/** A payment that is in a block, as its service sees it. */
export interface Paid<Order> extends Pick<Payment, 'id' | 'accountId' | 'payer' | 'createdAt'> {
  order: Order
  txHash: string
}

export type Delivery =
  | {
      outcome: 'delivered'
      result: Record<string, string>
      /** Keeps what was bought. It runs in the transaction that completes the payment. */
      store: () => void
    }
  | { outcome: 'not_yet'; why: string; retryAfterMs?: number }
  /** Asking again will not help. `why` tells the operator what to do. */
  | { outcome: 'stuck'; why: string }

/** One thing that can be bought. A service registers it, and gets a way to quote it. */
export interface PurchaseKind<Order> {
  /** Stored with each payment, so it never changes. */
  name: string
  /**
   * Hands the transaction to the service. It is called until it ends in `delivered` or `stuck`,
   * across restarts, so an earlier call may have got through. An error counts as `not_yet`.
   */
  deliver(paid: Paid<Order>): Promise<Delivery>
}
