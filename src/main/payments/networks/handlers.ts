import type { Handlers } from '../../../shared/contract/define.ts'
import type { networkMethods } from '../../../shared/contract/networks.ts'
import { invalidField } from '../../../shared/errors.ts'
import { networkIds, networks } from '../../../shared/networks.ts'
import type { Ledger } from '../../ledger/ledger.ts'
import { reconcile } from '../books/reconcile.ts'
import { payerOn, type PaymentContext } from '../context.ts'
import type { RpcUrls } from './rpc-urls.ts'
import type { Tracker } from '../lifecycle/tracker.ts'

export function createNetworkHandlers(
  context: PaymentContext,
  tracker: Tracker,
  { rpcUrls, ledger }: { rpcUrls: RpcUrls; ledger: Ledger },
): Handlers<typeof networkMethods> {
  const { drivers, wallets } = context
  return {
    'networks.list': () => ({ rows: networkIds.map(rpcUrls.describe) }),
    'networks.configure'({ network, rpcUrls: urls }) {
      rpcUrls.set(network, urls)
      tracker.followAll()
      return rpcUrls.describe(network)
    },
    'networks.reset'({ network }) {
      rpcUrls.reset(network)
      tracker.followAll()
      return rpcUrls.describe(network)
    },
    async 'networks.check'(input) {
      const network = networks[input.network]
      return { rows: await (await drivers(network)).checkNodes(network) }
    },
    'networks.reconcile': ({ walletId, network }) =>
      reconcile(context, ledger, payerOn(network, wallets.get(walletId))),
    async 'networks.balances'(input) {
      const { walletId, address } = input
      const network = networks[input.network]
      const holder = walletId ? payerOn(network.id, wallets.get(walletId)).address : address
      if (!holder) throw invalidField('walletId', 'Give a wallet or an address.')
      return { rows: await (await drivers(network)).balances({ network, address: holder }) }
    },
  }
}
