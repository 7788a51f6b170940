import type { Chains } from '../evm/chains.ts'
import type { Clusters } from '../solana/clusters.ts'
import type { Clock } from './clock.ts'
import type { Harbour } from './harbour.ts'

/** What each service's stand-in is made from. */
export interface Surroundings {
  /** Gives a stand-in its port. */
  open: Harbour['open']
  clock: Clock
  seed: number
  chains: Chains
  clusters: Clusters
  /** The address of the sandbox's Solana wallet. */
  solanaWallet: string
  /** How many of each thing to make, where the caller asked. */
  sizes: { screens?: number; campaigns?: number; clients?: number }
}

/** What a client gives `accounts.add` to connect to a stand-in. */
export interface Account {
  service: string
  label: string
  baseUrl: string
  credentials: Record<string, string>
}

export type OpenService = (surroundings: Surroundings) => Promise<Account>
