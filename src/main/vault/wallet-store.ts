import { randomUUID } from 'node:crypto'
import { PlacardError } from '../../shared/errors.ts'
import { decrypt, encrypt } from './cipher.ts'
import type { StoredWallet } from './format.ts'
import type { Lock } from './lock.ts'

export const MOST_WALLETS = 500

export type WalletRecord = Omit<StoredWallet, 'key' | 'phrase'>

export interface NewWallet extends Pick<WalletRecord, 'chain' | 'address'> {
  label: string | undefined
  privateKey: Uint8Array
  phrase: string | null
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

  async function add({ chain, address, label, privateKey, phrase }: NewWallet, walletKey: Buffer) {
    const wallets = stored()
    const existing = wallets.find((each) => each.chain === chain && each.address === address)
    if (existing) return { ...toRecord(existing), existed: true }
    if (wallets.length >= MOST_WALLETS) {
      const message = `The vault holds at most ${MOST_WALLETS} wallets. Remove one first.`
      throw new PlacardError('too_large', message)
    }
    const id = `wal_${randomUUID().replaceAll('-', '').slice(0, 16)}`
    const record = { id, chain, label: label ?? unusedLabel(wallets), address }
    const wallet = {
      ...record,
      key: encrypt(walletKey, privateKey, contextOf(record, 'key')),
      phrase: phrase && encrypt(walletKey, Buffer.from(phrase), contextOf(record, 'phrase')),
    }
    await lock.save({ wallets: [...wallets, wallet] })
    return { ...record, existed: false }
  }

  return {
    /** Works while locked. Empty where there is no vault; throws where it is damaged. */
    list: () => (lock.status().state === 'absent' ? [] : stored().map(toRecord)),
    get: (id: string) => toRecord(find(id)),
    /** A key that is already there gives its wallet, unchanged. */
    add: (wallet: NewWallet, passphrase: string) =>
      lock.withWalletKey(passphrase, (walletKey) => add(wallet, walletKey)),
    rename: (id: string, label: string) =>
      lock.inTurn(async () => {
        const renamed = { ...find(id), label }
        await lock.save({ wallets: stored().map((each) => (each.id === id ? renamed : each)) })
        return toRecord(renamed)
      }),
    /** `check` runs last before the write, and throws to keep the wallet. */
    remove: (id: string, passphrase: string, check: (wallet: WalletRecord) => void) =>
      lock.withWalletKey(passphrase, () => {
        check(toRecord(find(id)))
        return lock.save({ wallets: stored().filter((each) => each.id !== id) })
      }),
    /** The caller zeroes the key when it has signed. */
    openKey: (id: string, passphrase: string): Promise<Uint8Array> =>
      lock.withWalletKey(passphrase, (walletKey) => {
        const wallet = find(id)
        const key = decrypt(walletKey, wallet.key, contextOf(wallet, 'key'))
        if (key) return key
        const message = `The key of “${wallet.label}” has been altered in the vault. Remove the wallet and import it again from its recovery phrase or key.`
        throw new PlacardError('vault_damaged', message)
      }),
  }
}

/** Ties a box to its wallet, so that it cannot be moved under another address. */
function contextOf({ id, chain, address }: WalletRecord, field: 'key' | 'phrase'): string {
  return JSON.stringify([id, chain, address, field])
}

function toRecord({ id, chain, label, address }: StoredWallet): WalletRecord {
  return { id, chain, label, address }
}

function unusedLabel(wallets: WalletRecord[]): string {
  const taken = new Set(wallets.map((wallet) => wallet.label))
  let number = wallets.length + 1
  while (taken.has(`Wallet ${number}`)) number += 1
  return `Wallet ${number}`
}
