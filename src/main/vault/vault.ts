import type { VaultStatus } from '../../shared/contract/vault.ts'
import { PlacardError } from '../../shared/errors.ts'
import { changePassphrase } from './change-passphrase.ts'
import { serialise, type WrappedKeys } from './format.ts'
import { backupKey } from './keys.ts'
import { openLock, type VaultParts } from './lock.ts'
import { sealTo, unsealWith } from './sealing.ts'
import { createWalletStore, type WalletStore } from './wallet-store.ts'

export interface VaultForBackup {
  /** The vault file. */
  text: string
  wrapped: WrappedKeys
  keyFor: (salt: string) => Buffer
}

export interface Vault {
  status: () => VaultStatus
  create: (passphrase: string) => Promise<void>
  /** Also puts the service key back in the keychain. */
  unlock: (passphrase: string) => Promise<void>
  restore: (passphrase: string) => Promise<void>
  changePassphrase: (current: string, next: string) => Promise<void>
  /** The paths of damaged or unexpected vault files that were kept. */
  setAside: () => Promise<string[]>
  /** Throws `wrong_passphrase`. The right one also unlocks a locked vault. */
  verifyPassphrase: (passphrase: string) => Promise<void>
  /** Throws `vault_missing`, `vault_locked`, `vault_damaged` or `newer_format`. */
  requireUnlocked: () => void
  /** Called at each unlock from now on, not for one that has happened. Returns a way to stop. */
  onUnlock: (listener: () => void) => () => void
  /** Text that is safe to store in the database. It works while locked. */
  seal: (secret: string) => string
  /** Throws `vault_locked`. Cheap enough to call for every request. */
  unseal: (sealed: string) => string
  /** Throws as `requireUnlocked` does. */
  forBackup: () => VaultForBackup
  wallets: WalletStore
}

export async function openVault(parts: VaultParts): Promise<Vault> {
  const { log } = parts
  const lock = await openLock(parts)
  // A key agreement takes milliseconds, and the same few tokens are opened for every request.
  const opened = new Map<string, string>()

  return {
    status: lock.status,
    create: lock.create,
    unlock: lock.unlock,
    restore: lock.restore,
    changePassphrase: (current, next) => changePassphrase(lock, current, next),
    setAside: lock.setAside,
    verifyPassphrase: (passphrase) => lock.withWalletKey(passphrase, () => {}),
    requireUnlocked: () => void lock.unlocked(),
    onUnlock: lock.onUnlock,
    seal(secret) {
      log.conceal(secret)
      return sealTo(lock.readable().document.contents.publicKey, secret)
    },
    unseal(sealed) {
      const { serviceKey, document } = lock.unlocked()
      const secret =
        opened.get(sealed) ?? unsealWith(serviceKey, document.contents.publicKey, sealed)
      if (secret === null) {
        const message = 'A stored secret was altered, or sealed by another vault. Enter it again.'
        throw new PlacardError('vault_damaged', message)
      }
      opened.set(sealed, secret)
      log.conceal(secret)
      return secret
    },
    forBackup() {
      const { document, serviceKey } = lock.unlocked()
      const { id, kdf, verifier, keys } = document.contents
      return {
        text: serialise(document),
        wrapped: { id, kdf, verifier, keys },
        keyFor: (salt) => backupKey(serviceKey, salt),
      }
    },
    wallets: createWalletStore(lock),
  }
}
