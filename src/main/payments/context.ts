import { networks } from '../../shared/networks.ts'
import type { Parts } from '../parts.ts'
import type { Drivers, Payer } from './driver.ts'
import type { PolicyStore } from './policy-store.ts'
import type { PurchaseKind } from './purchase.ts'
import type { PaymentRecord } from './record.ts'
import type { PaymentStore } from './store.ts'

/** What the stages of a payment share. */
export interface PaymentContext extends Pick<Parts, 'clock' | 'log' | 'closing' | 'wallets'> {
  store: PaymentStore
  policy: PolicyStore
  drivers: Drivers
  kinds: ReadonlyMap<string, PurchaseKind<unknown>>
}

export function payerOf({ network, payer }: PaymentRecord): Payer {
  return { network: networks[network], address: payer }
}
