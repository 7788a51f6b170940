import type { Network } from './evm/networks.ts'
import type { SolanaNetwork } from './solana/networks.ts'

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

export interface AttentiumAccount extends Omit<BlockLottosAccount, 'service'> {
  service: 'attentium'
}

export interface AdswedAccount {
  service: 'adswed'
  label: string
  baseUrl: string
  credentials: { siteKey: string; siteSecret: string }
}

export interface OreAccount extends Omit<BlockLottosAccount, 'service'> {
  service: 'ore'
}

export interface SolanaWallet {
  chain: 'solana'
  label: string
  /** The 64 bytes of the key pair, in base58. */
  secret: string
  address: string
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
  accounts: [VerseAccount, BlockLottosAccount, AttentiumAccount, AdswedAccount, OreAccount]
  wallets: [Wallet, SolanaWallet]
  networks: Record<Network | SolanaNetwork, string>
  verseTokens: Record<'full' | 'ads' | 'screens' | 'readOnly' | 'agency' | 'staging', string>
}
