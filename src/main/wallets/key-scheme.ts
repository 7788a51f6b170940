import type { Secret } from './secret.ts'

export interface KeyPair {
  privateKey: Uint8Array
  address: string
}

/** What a chain provides so that its wallets can be created and imported. */
export interface KeyScheme {
  /** The first account that the chain's most used wallet derives from a BIP-39 seed. */
  fromSeed: (seed: Uint8Array) => Promise<KeyPair>
  /** Throws an error that names what is wrong without repeating the secret. */
  fromKey: (secret: Exclude<Secret, { kind: 'phrase' }>) => Promise<KeyPair>
}
