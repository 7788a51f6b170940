import type { Output } from '../../../shared/contract/methods.ts'
import { type Money, toMoney, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Ledger } from '../../ledger/ledger.ts'
import type { PaymentContext } from '../context.ts'
import type { Payer } from '../networks/driver.ts'
import { keyOfPayment, keyOfWallet } from './entries.ts'

const unitsIn = (currency: string, amounts: Money[]) =>
  amounts
    .filter((each) => each.currency === currency)
    .reduce((sum, { amount }) => sum + toUnits(amount), 0n)

/** Holds a wallet's balances on one network against its entries in the ledger. */
export async function reconcile(
  { store, drivers, clock }: PaymentContext,
  ledger: Ledger,
  payer: Payer,
): Promise<Output<'networks.reconcile'>> {
  const { network, address } = payer
  const held = (await (await drivers(network)).balances(payer)).map(({ balance }) => balance)
  const own = store.ofWallet({ payer: address, network: network.id })
  const keys = [keyOfWallet(network.id, address), ...own.map(({ id }) => keyOfPayment(id))]
  const entered = keys.flatMap(ledger.totalsUnder)
  // A nonce account's rent goes to that account, though its wallet is named as the payee.
  const received = store
    .paidTo(address, network.id)
    .flatMap(({ kind, transfer }) => (kind === 'send' && transfer ? [transfer.amount] : []))

  return {
    at: toInstant(clock.now()),
    unsettled: own.filter(
      (each) => each.attempts.length > 0 && !each.settled && each.state !== 'failed',
    ).length,
    rows: [...new Set(held.map(({ currency }) => currency))].map((currency) => {
      const balance = unitsIn(currency, held)
      const [entries, transfers] = [unitsIn(currency, entered), unitsIn(currency, received)]
      return {
        balance: toMoney(balance, currency),
        entries: toMoney(entries, currency),
        fromOwnWallets: toMoney(transfers, currency),
        outside: toMoney(balance - entries - transfers, currency),
      }
    }),
  }
}
