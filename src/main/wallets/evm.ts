import { invalidField, PlacardError } from '../../shared/errors.ts'
import type { KeyPair, KeyScheme } from './key-scheme.ts'

const METAMASK_FIRST_ACCOUNT = "m/44'/60'/0'/0/0"
const KEY_DIGITS = 64
const ADDRESS_DIGITS = 40

export const evmKeys: KeyScheme = {
  async fromSeed(seed) {
    const { HDKey } = await import('viem/accounts')
    const { privateKey } = HDKey.fromMasterSeed(seed).derive(METAMASK_FIRST_ACCOUNT)
    if (!privateKey) throw new Error('A key derived from a seed has no private half')
    return pairOf(privateKey)
  },

  async fromKey(secret) {
    if (secret.kind === 'file') {
      const message =
        'This version of Placard cannot read key files. Paste the private key or the recovery phrase.'
      throw new PlacardError('unsupported', message, { fields: { secret: message } })
    }
    if (secret.kind !== 'hex') {
      throw invalidField(
        'secret',
        'That is neither a private key (64 characters, 0–9 and a–f) nor a recovery phrase (12 to 24 words). Copy it again.',
      )
    }
    const { length } = secret.digits
    if (length === KEY_DIGITS) return pairOf(Buffer.from(secret.digits, 'hex'))
    throw invalidField(
      'secret',
      length === ADDRESS_DIGITS
        ? 'That is an address, which cannot sign. Paste its private key or recovery phrase.'
        : `A private key has ${KEY_DIGITS} characters after any 0x, and this has ${length}. Copy it again.`,
    )
  },
}

async function pairOf(privateKey: Uint8Array): Promise<KeyPair> {
  const { privateKeyToAddress } = await import('viem/accounts')
  try {
    const address = privateKeyToAddress(`0x${Buffer.from(privateKey).toString('hex')}`)
    return { privateKey, address }
  } catch {
    // The library's error quotes the key, so it is not kept as the cause.
    throw invalidField('secret', 'That number is outside the range of private keys. Copy it again.')
  }
}
