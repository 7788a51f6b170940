import { type Chain, CHAIN_NAMES } from '../../shared/contract/wallets.ts'
import { invalidField, type PlacardError } from '../../shared/errors.ts'
import type { Secret } from './secret.ts'

export interface KeyPair {
  /** 32 bytes: the secp256k1 key on EVM, the ed25519 seed on Solana. */
  privateKey: Uint8Array
  address: string
}

interface UsualPath {
  path: string
  /** The wallet program that derives this path. */
  source: string
}

/** What a chain provides so that its wallets can be created and imported. */
export interface KeyScheme {
  /** Where well-known wallets put their accounts. The first is the default. */
  paths: [UsualPath, ...UsualPath[]]
  fromSeed: (seed: Uint8Array, path: string) => Promise<KeyPair>
  /** Throws an error that names what is wrong without repeating the secret. */
  fromKey: (secret: Exclude<Secret, { kind: 'phrase' }>, password?: string) => Promise<KeyPair>
  /** Throws what `fromKey` would, short of trying a password. */
  checkKeystore: (json: unknown) => void
  /** The key as the chain's most used wallet imports it. */
  toText: (pair: KeyPair) => string
}

export function wrongChain(what: string, belongsTo: Chain): PlacardError {
  const message = `That is ${what}. Choose ${CHAIN_NAMES[belongsTo]} as the chain to add it.`
  return invalidField('secret', message)
}
