import { ed25519 } from '@noble/curves/ed25519'
import { base58 } from '@scure/base'
import { invalidField } from '../../shared/errors.ts'
import { type KeyPair, type KeyScheme, wrongChain } from './key-scheme.ts'

const SEED_BYTES = 32
const KEYPAIR_BYTES = 64
const EVM_ADDRESS_DIGITS = 40

/** solana-keygen derives nothing unless told to: its key is the start of the BIP-39 seed. */
const UNDERIVED = 'none'

export const solanaKeys: KeyScheme = {
  paths: [
    { path: "m/44'/501'/0'/0'", source: 'Phantom account 1' },
    ...[1, 2, 3, 4].map((index) => ({
      path: `m/44'/501'/${index}'/0'`,
      source: `Phantom account ${index + 1}`,
    })),
    { path: "m/44'/501'/0'", source: 'Trust Wallet' },
    { path: UNDERIVED, source: 'solana-keygen' },
  ],

  async fromSeed(seed, path) {
    if (path === UNDERIVED) return pairOf(seed)
    if (!/^m(\/\d+')+$/.test(path)) {
      throw invalidField('path', "Every step of a Solana path ends in ', like m/44'/501'/0'/0'.")
    }
    const { HDKey } = await import('micro-key-producer/slip10.js')
    return pairOf(HDKey.fromMasterSeed(seed).derive(path).privateKey)
  },

  async fromKey(secret) {
    switch (secret.kind) {
      case 'keystore':
        return refuseKeystore(secret.json)
      case 'hex':
        if (secret.digits.length === 2 * SEED_BYTES) throw wrongChain('an EVM private key', 'evm')
        if (secret.digits.length === EVM_ADDRESS_DIGITS) throw wrongChain('an EVM address', 'evm')
        return fromKeypair(Buffer.from(secret.digits, 'hex'))
      case 'base58':
        if (secret.bytes.length !== SEED_BYTES) return fromKeypair(secret.bytes)
        throw invalidField(
          'secret',
          'That is an address, which cannot sign. Paste its private key or recovery phrase.',
        )
      case 'bytes':
        return fromKeypair(secret.bytes)
      default:
        throw invalidField(
          'secret',
          'That is not a private key (about 88 letters and digits), a Solana CLI key file or a recovery phrase (12 to 24 words). Copy it again.',
        )
    }
  },

  checkKeystore: refuseKeystore,
  toText: ({ privateKey, address }) =>
    base58.encode(Uint8Array.of(...privateKey, ...base58.decode(address))),
}

function refuseKeystore(json: unknown): never {
  if (json instanceof Object && ('crypto' in json || 'Crypto' in json)) {
    throw wrongChain('an EVM keystore file', 'evm')
  }
  throw invalidField(
    'secret',
    'That JSON is not a Solana CLI key file, which lists 64 numbers. Choose a file like id.json.',
  )
}

/** A Solana key is written as its seed and then its address, so one half checks the other. */
function fromKeypair(bytes: Uint8Array): KeyPair {
  if (bytes.length !== KEYPAIR_BYTES) {
    throw invalidField(
      'secret',
      `A Solana private key has ${KEYPAIR_BYTES} bytes, and this has ${bytes.length}. Copy all of it again.`,
    )
  }
  const pair = pairOf(bytes)
  if (pair.address === base58.encode(bytes.subarray(SEED_BYTES))) return pair
  throw invalidField(
    'secret',
    'That key does not match the address it ends with, so a character is wrong. Copy it again, keeping its capitals.',
  )
}

function pairOf(bytes: Uint8Array): KeyPair {
  const privateKey = Uint8Array.from(bytes.subarray(0, SEED_BYTES))
  return { privateKey, address: base58.encode(ed25519.getPublicKey(privateKey)) }
}
