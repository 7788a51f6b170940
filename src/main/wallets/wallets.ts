import type { Wallet } from '../../shared/contract/wallets.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { Vault } from '../vault/vault.ts'

/** Throws, saying why, if removing the wallet now would lose something. */
export type RemoveGuard = (wallet: Wallet) => void

/** Says, in sentences, what the wallet has elsewhere that only its key can reach. */
export type RemovalWarning = (wallet: Wallet) => Promise<string[]>

export interface Wallets {
  /** Works while the vault is locked. */
  list: () => Wallet[]
  get: (id: string) => Wallet
  /**
   * Lends the 32-byte private key (on Solana, the ed25519 seed) for one key derivation's cost, and
   * zeroes it when `use` settles. Throws `watch_only` for a wallet that has none.
   */
  withKey: <Result>(
    id: string,
    passphrase: string,
    use: (privateKey: Uint8Array) => Promise<Result>,
  ) => Promise<Result>
  guardRemoval: (guard: RemoveGuard) => void
  warnOfRemoval: (warning: RemovalWarning) => void
  /** What removing the wallet would leave behind. It may ask the network. */
  removalWarnings: (id: string) => Promise<string[]>
  remove: (id: string, passphrase: string) => Promise<void>
}

export function createWallets({ wallets: store }: Vault): Wallets {
  const guards: RemoveGuard[] = []
  const warnings: RemovalWarning[] = []
  const loans = new Set<{ id: string }>()

  function checkRemovable(wallet: Wallet) {
    if ([...loans].some((loan) => loan.id === wallet.id)) {
      const message = `“${wallet.label}” is signing a payment. Remove it when that has finished.`
      throw new PlacardError('conflict', message)
    }
    for (const guard of guards) guard(wallet)
  }

  return {
    list: store.list,
    get: store.get,
    async withKey(id, passphrase, use) {
      const loan = { id: store.get(id).id }
      loans.add(loan)
      let privateKey: Uint8Array | undefined
      try {
        privateKey = await store.openKey(id, passphrase)
        return await use(privateKey)
      } finally {
        privateKey?.fill(0)
        loans.delete(loan)
      }
    },
    guardRemoval(guard) {
      guards.push(guard)
    },
    warnOfRemoval(warning) {
      warnings.push(warning)
    },
    async removalWarnings(id) {
      const wallet = store.get(id)
      return (await Promise.all(warnings.map((warn) => warn(wallet)))).flat()
    },
    async remove(id, passphrase) {
      // Checked again after the key derivation, during which a payment may start.
      checkRemovable(store.get(id))
      await store.remove(id, passphrase, checkRemovable)
    },
  }
}
