import { base58 } from '@scure/base'
import { z } from 'zod'

export const solanaNetwork = z.enum(['solana', 'solana-devnet'])
export type SolanaNetwork = z.infer<typeof solanaNetwork>

export const SOL_DECIMALS = 9
export const USDC_DECIMALS = 6

export const CLUSTERS: Record<SolanaNetwork, { genesisHash: string; usdc: string }> = {
  solana: {
    genesisHash: '5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d',
    usdc: 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v',
  },
  'solana-devnet': {
    genesisHash: 'EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG',
    usdc: '4zMMC9srt5Ri5X14GAgXhaHii3GnPAEERYPJgZJDncDU',
  },
}

/** Attentium's declared program id. */
export const ESCROW_PROGRAM = 'EZPqKzvizknKZmkYC69NgiBeCs1uDVfET1MQpC7tQvin'

const base58Of = (bytes: number, what: string) =>
  z
    .string()
    .refine(
      (text) => /^[1-9A-HJ-NP-Za-km-z]{32,88}$/.test(text) && base58.decode(text).length === bytes,
      `must be ${what} (${bytes} bytes in base58)`,
    )

export const addressText = base58Of(32, 'an address')
export const signatureText = base58Of(64, 'a signature')
