import type { Keychain } from '../host.ts'
import { createKeychain } from './keychain.ts'

const refuse = () => Promise.reject(new Error('PLACARD_KEYCHAIN is off.'))

/** With `PLACARD_KEYCHAIN=off` the OS keychain is left alone: each start asks for the passphrase. */
export function chooseKeychain(): Keychain {
  if (process.env.PLACARD_KEYCHAIN !== 'off') return createKeychain()
  return { get: refuse, set: refuse, delete: refuse }
}
