import type { Call } from '../../../shared/contract/client.ts'
import type { Manifest } from './manifest.ts'

/** Sets up an empty profile as an operator would, through the contract alone. */
export async function seedProfile(call: Call, manifest: Manifest, passphrase: string) {
  await call('vault.create', { passphrase })
  for (const wallet of manifest.wallets) await call('wallets.import', { ...wallet, passphrase })
  for (const { venueNames = {}, ...account } of manifest.accounts) {
    if (account.service !== 'verse') continue
    const { id: accountId } = await call('accounts.add', account)
    await call('accounts.sync', { id: accountId })
    for (const [id, name] of Object.entries(venueNames)) {
      await call('venues.rename', { accountId, id, name })
    }
  }
}
