import { invalidField } from '../../shared/errors.ts'
import { type KeyPair, type KeyScheme, wrongChain } from './key-scheme.ts'
import { openKeystore, readKeystore } from './keystore.ts'

const SOLANA_KEY_BYTES = 64
const SOLANA_ADDRESS_BYTES = 32
const KEY_DIGITS = 64
const ADDRESS_DIGITS = 40

export const evmKeys: KeyScheme = {
  paths: [
    { path: "m/44'/60'/0'/0/0", source: 'MetaMask or Ledger Live account 1' },
    ...[1, 2, 3, 4].map((index) => ({
      path: `m/44'/60'/0'/0/${index}`,
      source: `MetaMask account ${index + 1}`,
    })),
    ...[1, 2, 3, 4].map((index) => ({
      path: `m/44'/60'/${index}'/0/0`,
      source: `Ledger Live account ${index + 1}`,
    })),
  ],

  async fromSeed(seed, path) {
    if (!path.startsWith('m/')) throw invalidField('path', "Enter a path like m/44'/60'/0'/0/0.")
    const { HDKey } = await import('viem/accounts')
    const { privateKey } = HDKey.fromMasterSeed(seed).derive(path)
    if (!privateKey) throw new Error('A key derived from a seed has no private half')
    return pairOf(privateKey)
  },

  async fromKey(secret, password) {
    if (secret.kind === 'bytes') throw wrongChain('a Solana CLI key file', 'solana')
    if (secret.kind === 'base58') {
      const { length } = secret.bytes
      if (length === SOLANA_KEY_BYTES) throw wrongChain('a Solana private key', 'solana')
      if (length === SOLANA_ADDRESS_BYTES) throw wrongChain('a Solana address', 'solana')
    }
    if (secret.kind === 'keystore') return fromKeystore(secret.json, password)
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

  checkKeystore: readKeystore,
  toText: ({ privateKey }) => toHex(privateKey),
}

async function fromKeystore(json: unknown, password?: string): Promise<KeyPair> {
  const keystore = readKeystore(json)
  const pair = await pairOf(await openKeystore(keystore, password))
  // The format's MAC leaves out the IV, so damage there opens without complaint as another key.
  if (!keystore.address || pair.address.toLowerCase() === `0x${keystore.address}`) return pair
  pair.privateKey.fill(0)
  const message =
    'The key in that keystore is not for the address it names, so the file is damaged. Use another copy.'
  throw invalidField('secret', message)
}

function toHex(bytes: Uint8Array): `0x${string}` {
  return `0x${Buffer.from(bytes).toString('hex')}`
}

async function pairOf(privateKey: Uint8Array): Promise<KeyPair> {
  const { privateKeyToAddress } = await import('viem/accounts')
  try {
    const address = privateKeyToAddress(toHex(privateKey))
    return { privateKey, address }
  } catch {
    // The library's error quotes the key, so it is not kept as the cause.
    throw invalidField('secret', 'That number is outside the range of private keys. Copy it again.')
  }
}
