import type { OpenService } from './common/service.ts'
import type { Network } from './evm/networks.ts'
import type { services } from './services.ts'
import type { SolanaNetwork } from './solana/networks.ts'

type AccountsOf<List extends readonly OpenService[]> = {
  -readonly [Index in keyof List]: Awaited<ReturnType<List[Index]>>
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
  accounts: AccountsOf<typeof services>
  wallets: [Wallet, SolanaWallet]
  networks: Record<Network | SolanaNetwork, string>
  verseTokens: Record<'full' | 'ads' | 'screens' | 'readOnly' | 'agency' | 'staging', string>
}
