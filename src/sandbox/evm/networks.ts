import { Refusal } from '../common/refusal.ts'

export const NETWORK_NAMES = [
  'polygon',
  'base',
  'arbitrum',
  'optimism',
  'ethereum',
  'avalanche',
  'bnb',
] as const

export type Network = (typeof NETWORK_NAMES)[number]
export type TokenKind = 'issued' | 'bridged'

interface NetworkFacts {
  chainId: number
  decimals: number
  usdc: Partial<Record<TokenKind, string>>
}

export const NETWORKS: Record<Network, NetworkFacts> = {
  polygon: {
    chainId: 137,
    decimals: 6,
    usdc: {
      issued: '0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359',
      bridged: '0x2791Bca1f2de4661ED88A30C99A7a9449Aa84174',
    },
  },
  base: {
    chainId: 8453,
    decimals: 6,
    usdc: {
      issued: '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913',
      bridged: '0xd9aAEc86B65D86f6A7B5B1b0c42FFA531710b6CA',
    },
  },
  arbitrum: {
    chainId: 42161,
    decimals: 6,
    usdc: {
      issued: '0xaf88d065e77c8cC2239327C5EDb3A432268e5831',
      bridged: '0xFF970A61A04b1cA14834A43f5dE4533eBDDB5CC8',
    },
  },
  optimism: {
    chainId: 10,
    decimals: 6,
    usdc: {
      issued: '0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85',
      bridged: '0x7F5c764cBc14f9669B88837ca1490cCa17c31607',
    },
  },
  ethereum: {
    chainId: 1,
    decimals: 6,
    usdc: { issued: '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48' },
  },
  avalanche: {
    chainId: 43114,
    decimals: 6,
    usdc: { issued: '0xB97EF9Ef8734C71904D8002F8b6Bc66Dd9c48a6E' },
  },
  bnb: {
    chainId: 56,
    decimals: 18,
    usdc: { bridged: '0x8AC76a51cc950d9822D68b83fE1Ad97B32Cd580d' },
  },
}

export function perNetwork<T>(make: (network: Network) => T): Record<Network, T> {
  return {
    polygon: make('polygon'),
    base: make('base'),
    arbitrum: make('arbitrum'),
    optimism: make('optimism'),
    ethereum: make('ethereum'),
    avalanche: make('avalanche'),
    bnb: make('bnb'),
  }
}

export function usdcAddress(network: Network, kind: TokenKind): string {
  const address = NETWORKS[network].usdc[kind]
  if (!address) throw new Refusal(400, 'no_token', `There is no ${kind} USDC on ${network}.`)
  return address
}
