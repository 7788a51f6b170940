import type { Network } from './evm/networks.ts'

export interface VerseAccount {
  service: 'verse'
  label: string
  baseUrl: string
  credentials: { token: string }
  /** VERSE has no route for venues, so their names come this way. */
  venueNames: Record<string, string>
}

export interface BlockLottosAccount {
  service: 'blocklottos'
  label: string
  baseUrl: string
  credentials: Record<string, never>
}

export interface Wallet {
  chain: 'evm'
  label: string
  secret: `0x${string}`
  address: `0x${string}`
}

/** All that a client needs to use a running sandbox. */
export interface Manifest {
  controlUrl: string
  accounts: [VerseAccount, BlockLottosAccount]
  wallets: [Wallet]
  networks: Record<Network, string>
  verseTokens: Record<'full' | 'ads' | 'screens' | 'readOnly' | 'staging', string>
}
