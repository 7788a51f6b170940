import { randomBytes } from 'node:crypto'
import { PlacardError } from '../../shared/errors.ts'
import { newId } from '../ids.ts'
import { KEY_BYTES } from './cipher.ts'
import type { StoredWallet, VaultDocument } from './format.ts'
import { authenticate, type Keys, wrap } from './keys.ts'
import { MOST_WALLETS, rekeyed } from './wallet-store.ts'

export interface OpenedVault {
  document: VaultDocument
  keys: Keys
}

const findIn = (wallets: StoredWallet[], { chain, address }: StoredWallet) =>
  wallets.find((each) => each.chain === chain && each.address === address)

/** The wallets of `wallets` that `others` does not have, or has without their key. */
export function missingFrom(others: StoredWallet[], wallets: StoredWallet[]): StoredWallet[] {
  return wallets.filter((wallet) => {
    const other = findIn(others, wallet)
    return !other || (wallet.key !== null && other.key === null)
  })
}

/**
 * The backup's vault with the wallets of both, under `passphrase`. It keeps the backup's service
 * key and wallet ids, which its database refers to. Where both have a wallet's key, the current
 * vault's is used. The wallet key is new, so that an old passphrase opens no wallet made later.
 */
export async function mergeVaults(
  backup: OpenedVault,
  current: OpenedVault,
  passphrase: string,
): Promise<VaultDocument> {
  const { contents } = backup.document
  const ours = current.document.contents.wallets
  const extra = ours.filter((wallet) => !findIn(contents.wallets, wallet))
  if (contents.wallets.length + extra.length > MOST_WALLETS) {
    const message = `This vault and the backup together hold more than ${MOST_WALLETS} wallets. Restore the backup into an empty profile. Nothing was changed.`
    throw new PlacardError('too_large', message)
  }

  const walletKey = randomBytes(KEY_BYTES)
  const moveOurs = (wallet: StoredWallet, id: string) =>
    rekeyed(wallet, current.keys.wallet, walletKey, id)

  function merge(wallet: StoredWallet): StoredWallet {
    const theirs = rekeyed(wallet, backup.keys.wallet, walletKey)
    const same = findIn(ours, wallet)
    if (!same?.key) return theirs
    const moved = moveOurs(same, wallet.id)
    return moved.phrase ? { ...moved, label: wallet.label } : { ...theirs, key: moved.key }
  }

  try {
    const takenIds = new Set(contents.wallets.map(({ id }) => id))
    const wallets = [
      ...contents.wallets.map(merge),
      ...extra.map((each) => moveOurs(each, takenIds.has(each.id) ? newId('wal') : each.id)),
    ]
    const { service } = backup.keys
    const wrapped = await wrap({ service, wallet: walletKey }, contents.id, passphrase)
    return authenticate({ ...contents, ...wrapped, wallets }, service)
  } finally {
    walletKey.fill(0)
  }
}
