import { createHash } from 'node:crypto'
import { ed25519 } from '@noble/curves/ed25519'
import { base58 } from '@scure/base'
import type { SolanaWallet } from '../manifest.ts'

/** Follows from the seed, so it is no secret. */
export function throwawaySolanaWallet(seed: number): SolanaWallet {
  const key = createHash('sha256').update(`placard solana sandbox ${seed}`).digest()
  const publicKey = ed25519.getPublicKey(key)
  return {
    chain: 'solana',
    label: 'Sandbox Solana wallet',
    secret: base58.encode(Buffer.concat([key, publicKey])),
    address: base58.encode(publicKey),
  }
}
