import type { Call } from '../../../shared/contract/client.ts'
import { networkIds } from '../../../shared/networks.ts'
import type { Manifest } from './manifest.ts'

const SHOPS = new Set(['blocklottos', 'attentium'])

/** Sets up an empty profile as an operator would, through the contract alone. */
export async function seedProfile(call: Call, manifest: Manifest, passphrase: string) {
  await call('vault.create', { passphrase })
  for (const network of networkIds) {
    await call('networks.configure', { network, rpcUrls: [manifest.networks[network]] })
  }
  for (const wallet of manifest.wallets) await call('wallets.import', { ...wallet, passphrase })
  for (const { venueNames = {}, ...account } of manifest.accounts) {
    const { id: accountId } = await call('accounts.add', account)
    // Nothing has been bought yet, and Block Lottos allows only two reads a minute.
    if (!SHOPS.has(account.service)) await call('accounts.sync', { id: accountId })
    for (const [id, name] of Object.entries(venueNames)) {
      await call('venues.rename', { accountId, id, name })
    }
  }
}
