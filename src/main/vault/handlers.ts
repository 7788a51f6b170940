import type { AttentionItem } from '../../shared/contract/app.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { vaultMethods } from '../../shared/contract/vault.ts'
import type { Vault } from './vault.ts'

export function createVaultHandlers(
  vault: Vault,
  passphraseChanged: () => Promise<void>,
): Handlers<typeof vaultMethods> {
  return {
    'vault.status': vault.status,
    'vault.create': ({ passphrase }) => vault.create(passphrase).then(vault.status),
    'vault.unlock': ({ passphrase }) => vault.unlock(passphrase).then(vault.status),
    async 'vault.changePassphrase'({ passphrase, newPassphrase }) {
      await vault.changePassphrase(passphrase, newPassphrase)
      await passphraseChanged()
      return { setAside: await vault.setAside() }
    },
    'vault.restore': ({ passphrase }) => vault.restore(passphrase).then(vault.status),
  }
}

export function vaultAttention(vault: Vault): AttentionItem[] {
  const { state, problem } = vault.status()
  const item = { id: 'vault', severity: 'problem', path: '/accounts' } as const
  if (state === 'damaged') {
    return [{ ...item, title: 'The vault cannot be opened', detail: problem ?? '' }]
  }
  if (state !== 'locked') return []
  const detail = `${problem ?? ''} Enter your passphrase to resume syncing.`.trim()
  return [{ ...item, title: 'The vault is locked', detail }]
}
