import { randomBytes } from 'node:crypto'
import { KEY_BYTES } from './cipher.ts'
import { wrap } from './keys.ts'
import type { Lock } from './lock.ts'
import { rekeyed } from './wallet-store.ts'

/**
 * The wallet key is replaced too, so the old passphrase with an old backup opens no wallet added
 * later. The service key stays: the database's secrets are sealed to it.
 */
export function changePassphrase(lock: Lock, current: string, next: string): Promise<void> {
  return lock.withWalletKey(current, async (oldKey) => {
    const { document, serviceKey } = lock.unlocked()
    const { id, wallets } = document.contents
    const newKey = randomBytes(KEY_BYTES)
    try {
      const change = {
        ...(await wrap({ service: serviceKey, wallet: newKey }, id, next)),
        wallets: wallets.map((wallet) => rekeyed(wallet, oldKey, newKey)),
      }
      await lock.save(change, 'supersede')
    } finally {
      newKey.fill(0)
    }
  })
}
