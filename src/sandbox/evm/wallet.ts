import { createHash } from 'node:crypto'
import { privateKeyToAddress } from 'viem/accounts'
import type { Wallet } from '../manifest.ts'

/** Follows from the seed, so a sandbox profile finds it funded again after a restart. Not secret. */
export function throwawayWallet(seed: number): Wallet {
  const secret =
    `0x${createHash('sha256').update(`placard sandbox ${seed}`).digest('hex')}` as const
  return { chain: 'evm', label: 'Sandbox wallet', secret, address: privateKeyToAddress(secret) }
}
