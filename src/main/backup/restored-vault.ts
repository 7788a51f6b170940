import type { Restored } from '../../shared/contract/backup.ts'
import { readVaultFiles } from '../vault/files.ts'
import type { Reading, StoredWallet, VaultDocument } from '../vault/format.ts'
import { unwrap } from '../vault/keys.ts'
import { mergeVaults, missingFrom, type OpenedVault } from '../vault/merge.ts'
import { needsCurrentPassphrase, refusal } from './problems.ts'

export interface Passphrases {
  /** Opens the backup. */
  passphrase: string
  /** Opens the vault that the profile has now. Without it, `passphrase` is tried. */
  currentPassphrase?: string | undefined
}

export interface RestoredVault {
  document: VaultDocument
  /** The profile's vault files as they were read, to tell whether they have changed since. */
  basis: Reading[]
  outcome: Pick<Restored, 'keptWallets' | 'addedWallets' | 'passphraseFrom' | 'unreadableVault'>
}

const describe = ({ chain, label, address }: StoredWallet) => ({ chain, label, address })

/** Opens the first of the vault file and its last good copy that can be. Null if both are forged. */
async function openCurrent(documents: VaultDocument[], given: Passphrases) {
  let isWrong = false
  for (const document of documents) {
    const keys = await unwrap(document, given.currentPassphrase ?? given.passphrase)
    if (typeof keys !== 'string') return { document, keys }
    isWrong ||= keys === 'wrong_passphrase'
  }
  if (isWrong) throw needsCurrentPassphrase(given.currentPassphrase !== undefined)
  return null
}

function wipe({ keys }: OpenedVault) {
  keys.service.fill(0)
  keys.wallet.fill(0)
}

/**
 * The vault that a restore leaves: the backup's, with every wallet that the profile has now.
 * Adding a key needs the profile's passphrase, so a restore does too, and does not change it.
 */
export async function restoredVault(
  backup: VaultDocument,
  profileDir: string,
  given: Passphrases,
): Promise<RestoredVault> {
  const basis = await readVaultFiles(profileDir)
  const documents = basis.flatMap(({ document }) => document ?? [])
  const theirs = backup.contents.wallets
  const hasWallets = [backup, ...documents].some(({ contents }) => contents.wallets.length > 0)
  const current = hasWallets ? await openCurrent(documents, given) : null
  const ours = current?.document.contents.wallets ?? []
  const isAbsent = basis.every(({ fault }) => fault === 'missing')
  const outcome: RestoredVault['outcome'] = {
    keptWallets: missingFrom(theirs, ours).map(describe),
    addedWallets: missingFrom(ours, theirs).map(describe),
    passphraseFrom: current ? 'profile' : 'backup',
    unreadableVault: !isAbsent && !current && (hasWallets || documents.length === 0),
  }
  if (!current) return { document: backup, basis, outcome }

  const opened = [current]
  try {
    const keys = await unwrap(backup, given.passphrase)
    if (typeof keys === 'string') throw refusal('altered')
    opened.push({ document: backup, keys })
    const passphrase = given.currentPassphrase ?? given.passphrase
    const document = await mergeVaults({ document: backup, keys }, current, passphrase)
    return { document, basis, outcome }
  } finally {
    opened.forEach(wipe)
  }
}
