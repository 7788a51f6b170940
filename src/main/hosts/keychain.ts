import type { Keychain } from '../host.ts'
import { createQueue } from '../vault/queue.ts'

const SERVICE = 'Placard'

/**
 * The OS keychain. keytar is loaded on first use, because on Linux it cannot load without
 * libsecret. Calls go one at a time: each holds a thread of the pool that file access and key
 * derivation share, for as long as the keychain cares to prompt.
 */
export function createKeychain(): Keychain {
  const inTurn = createQueue()
  const keytar = async () => (await import('keytar')).default
  return {
    get: (name) => inTurn(async () => (await keytar()).getPassword(SERVICE, name)),
    set: (name, secret) => inTurn(async () => (await keytar()).setPassword(SERVICE, name, secret)),
    async delete(name) {
      await inTurn(async () => (await keytar()).deletePassword(SERVICE, name))
    },
  }
}
