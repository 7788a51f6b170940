import type { Restored } from './contract/backup.ts'

/** What a restore did to the wallets, as the console and the command line both say it. */
export function walletChanges({ keptWallets, addedWallets }: Restored) {
  return [
    { title: 'Kept, although the backup did not have them', wallets: keptWallets },
    { title: 'Added from the backup', wallets: addedWallets },
  ].filter(({ wallets }) => wallets.length > 0)
}

export const UNREADABLE_VAULT =
  'The vault that was here could not be read, so any wallet that only it held is not in the restored one. Its files were set aside: keep them.'

export const PASSPHRASE_KEPT = 'The vault keeps this profile’s passphrase, not the backup’s.'
