import type { Wallet } from '../../shared/contract/wallets.ts'
import { invalidField } from '../../shared/errors.ts'
import { type NetworkId, networks } from '../../shared/networks.ts'
import type { Parts } from '../parts.ts'
import type { Drivers, Payer } from './networks/driver.ts'
import type { PolicyStore } from './policy/store.ts'
import type { PurchaseKind } from './purchase.ts'
import type { PaymentRecord } from './stored/schema.ts'
import type { PaymentStore } from './stored/store.ts'
import type { Turns } from '../turns.ts'

/** What the stages of a payment share. */
export interface PaymentContext extends Pick<
  Parts,
  'clock' | 'log' | 'closing' | 'wallets' | 'vault' | 'downloads'
> {
  store: PaymentStore
  policy: PolicyStore
  drivers: Drivers
  kinds: ReadonlyMap<string, PurchaseKind<unknown>>
  turns: Turns
  /** Has a payment looked at now, and from then on for as long as it is open. */
  follow: (id: string) => void
}

/** Whatever chooses or fills a slot of one wallet on one network runs alone. */
export function inWalletTurn<Result>(
  { turns }: PaymentContext,
  { network, payer }: PaymentRecord,
  work: () => Promise<Result>,
): Promise<Result> {
  return turns(`${network}:${payer}`, work)
}

export function payerOn(id: NetworkId, { chain, label, address }: Wallet): Payer {
  const network = networks[id]
  if (chain === network.chain) return { network, address }
  const sort = chain === 'evm' ? 'an EVM' : 'a Solana'
  const message = `“${label}” is ${sort} wallet, so it cannot be used on ${network.name}. Choose another wallet or network.`
  throw invalidField('walletId', message)
}

export function payerOf({ network, payer }: PaymentRecord): Payer {
  return { network: networks[network], address: payer }
}
