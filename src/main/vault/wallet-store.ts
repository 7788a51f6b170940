import { PlacardError } from '../../shared/errors.ts'
import { newId } from '../ids.ts'
import { decrypt, encrypt } from './cipher.ts'
import type { StoredWallet } from './format.ts'
import type { Lock } from './lock.ts'

export const MOST_WALLETS = 500

type Secret = 'key' | 'phrase'

export type WalletRecord = Omit<StoredWallet, Secret | 'path'> & { watchOnly: boolean }

interface Named extends Pick<WalletRecord, 'chain' | 'address'> {
  label?: string | undefined
}

export interface NewWallet extends Named {
  privateKey: Uint8Array
  phrase: string | null
  path?: string
}

export type WalletStore = ReturnType<typeof createWalletStore>

/** Wallets as the vault file holds them. It knows nothing of any chain's keys or addresses. */
export function createWalletStore(lock: Lock) {
  const stored = () => lock.readable().document.contents.wallets

  function find(id: string): StoredWallet {
    const wallet = stored().find((each) => each.id === id)
    if (wallet) return wallet
    throw new PlacardError('not_found', `There is no wallet ${id}. It may have been removed.`)
  }

  const holding = ({ chain, address }: Named) =>
    stored().find((each) => each.chain === chain && each.address === address)

  function keyless({ chain, address, label }: Named): StoredWallet {
    const wallets = stored()
    if (wallets.length >= MOST_WALLETS) {
      const message = `The vault holds at most ${MOST_WALLETS} wallets. Remove one first.`
      throw new PlacardError('too_large', message)
    }
    const id = newId('wal')
    return { id, chain, label: label ?? unusedLabel(wallets), address, key: null, phrase: null }
  }

  async function put(wallet: StoredWallet): Promise<WalletRecord> {
    const at = stored().findIndex((each) => each.id === wallet.id)
    await lock.save({ wallets: at < 0 ? [...stored(), wallet] : stored().with(at, wallet) })
    return toRecord(wallet)
  }

  async function add(added: NewWallet, walletKey: Buffer) {
    const wallet = holding(added) ?? keyless(added)
    if (wallet.key) return { ...toRecord(wallet), existed: true }
    const { label = wallet.label, privateKey, phrase, path } = added
    const record = await put({
      ...wallet,
      label,
      key: encrypt(walletKey, privateKey, contextOf(wallet, 'key')),
      phrase: phrase && encrypt(walletKey, Buffer.from(phrase), contextOf(wallet, 'phrase')),
      ...(path && { path }),
    })
    return { ...record, existed: false }
  }

  async function watch(watched: Named) {
    const existing = holding(watched)
    if (existing) return { ...toRecord(existing), existed: true }
    return { ...(await put(keyless(watched))), existed: false }
  }

  /** Lends the wallet key, unless the wallet is watch-only: that is said without a derivation. */
  async function withSecrets<Result>(
    id: string,
    passphrase: string,
    use: (wallet: StoredWallet, walletKey: Buffer) => Result,
  ) {
    if (!find(id).key) throw watchOnly(find(id))
    return lock.withWalletKey(passphrase, (walletKey) => use(find(id), walletKey))
  }

  return {
    /** Works while locked. Empty where there is no vault; throws where it is damaged. */
    list: () => (lock.status().state === 'absent' ? [] : stored().map(toRecord)),
    get: (id: string) => toRecord(find(id)),
    /** A key that is already there gives its wallet, unchanged. A watch-only wallet gains its key. */
    add: (wallet: NewWallet, passphrase: string) =>
      lock.withWalletKey(passphrase, (walletKey) => add(wallet, walletKey)),
    watch: (wallet: Named) => lock.inTurn(() => watch(wallet)),
    rename: (id: string, label: string) => lock.inTurn(() => put({ ...find(id), label })),
    /** `check` runs last before the write, and throws to keep the wallet. */
    remove: (id: string, passphrase: string, check: (wallet: WalletRecord) => void) =>
      lock.withWalletKey(passphrase, () => {
        check(toRecord(find(id)))
        return lock.save({ wallets: stored().filter((each) => each.id !== id) })
      }),
    /** The caller zeroes the key when it has signed. */
    openKey: (id: string, passphrase: string): Promise<Uint8Array> =>
      withSecrets(id, passphrase, (wallet, walletKey) => open(wallet, 'key', walletKey)),
    openBackup: (id: string, passphrase: string) =>
      withSecrets(id, passphrase, (wallet, walletKey) => ({
        phrase: wallet.phrase && open(wallet, 'phrase', walletKey).toString(),
        path: wallet.path,
        privateKey: open(wallet, 'key', walletKey),
      })),
  }
}

/** The same wallet, with its boxes under another wallet key, and perhaps another id. */
export function rekeyed(
  wallet: StoredWallet,
  oldKey: Buffer,
  newKey: Buffer,
  id = wallet.id,
): StoredWallet {
  function move(field: Secret) {
    if (wallet[field] === null) return null
    const secret = open(wallet, field, oldKey)
    const box = encrypt(newKey, secret, contextOf({ ...wallet, id }, field))
    secret.fill(0)
    return box
  }
  return { ...wallet, id, key: move('key'), phrase: move('phrase') }
}

function open(wallet: StoredWallet, field: Secret, walletKey: Buffer): Buffer {
  const secret = decrypt(walletKey, wallet[field] ?? '', contextOf(wallet, field))
  if (secret) return secret
  const message = `The ${field} of “${wallet.label}” has been altered in the vault. Remove the wallet and import it again from its recovery phrase or key.`
  throw new PlacardError('vault_damaged', message)
}

function watchOnly({ label }: StoredWallet): PlacardError {
  const message = `“${label}” is watch-only: its key is not in this vault. Sign offline, or import its key.`
  return new PlacardError('watch_only', message)
}

/** Ties a box to its wallet, so that it cannot be moved under another address. */
function contextOf({ id, chain, address }: StoredWallet, field: Secret): string {
  return JSON.stringify([id, chain, address, field])
}

function toRecord({ id, chain, label, address, key }: StoredWallet): WalletRecord {
  return { id, chain, label, address, watchOnly: key === null }
}

function unusedLabel(wallets: StoredWallet[]): string {
  const taken = new Set(wallets.map((wallet) => wallet.label))
  let number = wallets.length + 1
  while (taken.has(`Wallet ${number}`)) number += 1
  return `Wallet ${number}`
}
