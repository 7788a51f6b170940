export const evmNetworkIds = [
  'polygon',
  'base',
  'arbitrum',
  'optimism',
  'ethereum',
  'avalanche',
  'bnb',
] as const
export const solanaNetworkIds = ['solana', 'solana-devnet'] as const
export const networkIds = [...evmNetworkIds, ...solanaNetworkIds] as const
export type NetworkId = (typeof networkIds)[number]

/** Something a wallet can hold. A network's own coin has no address. */
export interface Asset {
  /** What limits and totals count it as: issued and bridged USDC are both `USDC`. */
  currency: string
  name: string
  address: string | null
  decimals: number
}

export interface Network {
  id: NetworkId
  name: string
  chain: 'evm' | 'solana'
  /** Solana signs no such number: its clusters have the ones that token lists give them. */
  chainId: number
  coin: Asset
  tokens: Asset[]
  /** The depth at which Placard stops watching a transaction. */
  confirmations: number
  explorer: string
  /** Ends each explorer link, where one site serves several networks. */
  explorerQuery?: string
  /** Its coins and tokens are worth nothing. */
  testnet?: true
  defaultRpcUrls: string[]
  /** In the network's coin: well above a token transfer's usual fee. */
  defaultFeeCeiling: string
}

function coin(symbol: string, decimals = 18): Asset {
  return { currency: symbol, name: symbol, address: null, decimals }
}

function usdc(name: string, address: string, decimals = 6): Asset {
  return { currency: 'USDC', name, address, decimals }
}

export const networks: Readonly<Record<NetworkId, Network>> = {
  polygon: {
    id: 'polygon',
    name: 'Polygon',
    chain: 'evm',
    chainId: 137,
    coin: coin('POL'),
    tokens: [
      usdc('USDC', '0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359'),
      usdc('Bridged USDC (USDC.e)', '0x2791Bca1f2de4661ED88A30C99A7a9449Aa84174'),
    ],
    confirmations: 16,
    explorer: 'https://polygonscan.com',
    defaultRpcUrls: ['https://polygon-bor-rpc.publicnode.com', 'https://public.1rpc.io/matic'],
    defaultFeeCeiling: '1',
  },
  base: {
    id: 'base',
    name: 'Base',
    chain: 'evm',
    chainId: 8453,
    coin: coin('ETH'),
    tokens: [
      usdc('USDC', '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'),
      usdc('Bridged USDC (USDbC)', '0xd9aAEc86B65D86f6A7B5B1b0c42FFA531710b6CA'),
    ],
    confirmations: 10,
    explorer: 'https://basescan.org',
    // PublicNode serves no receipts for Base or Arbitrum without a key.
    defaultRpcUrls: ['https://base.drpc.org', 'https://mainnet.base.org'],
    defaultFeeCeiling: '0.001',
  },
  arbitrum: {
    id: 'arbitrum',
    name: 'Arbitrum One',
    chain: 'evm',
    chainId: 42161,
    coin: coin('ETH'),
    tokens: [
      usdc('USDC', '0xaf88d065e77c8cC2239327C5EDb3A432268e5831'),
      usdc('Bridged USDC (USDC.e)', '0xFF970A61A04b1cA14834A43f5dE4533eBDDB5CC8'),
    ],
    confirmations: 40,
    explorer: 'https://arbiscan.io',
    defaultRpcUrls: ['https://arb1.arbitrum.io/rpc', 'https://arbitrum-one-rpc.publicnode.com'],
    defaultFeeCeiling: '0.001',
  },
  optimism: {
    id: 'optimism',
    name: 'OP Mainnet',
    chain: 'evm',
    chainId: 10,
    coin: coin('ETH'),
    tokens: [
      usdc('USDC', '0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85'),
      usdc('Bridged USDC (USDC.e)', '0x7F5c764cBc14f9669B88837ca1490cCa17c31607'),
    ],
    confirmations: 10,
    explorer: 'https://optimistic.etherscan.io',
    defaultRpcUrls: ['https://optimism-rpc.publicnode.com', 'https://mainnet.optimism.io'],
    defaultFeeCeiling: '0.001',
  },
  ethereum: {
    id: 'ethereum',
    name: 'Ethereum',
    chain: 'evm',
    chainId: 1,
    coin: coin('ETH'),
    tokens: [usdc('USDC', '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48')],
    confirmations: 12,
    explorer: 'https://etherscan.io',
    defaultRpcUrls: ['https://ethereum-rpc.publicnode.com', 'https://public.1rpc.io/eth'],
    defaultFeeCeiling: '0.005',
  },
  avalanche: {
    id: 'avalanche',
    name: 'Avalanche',
    chain: 'evm',
    chainId: 43114,
    coin: coin('AVAX'),
    tokens: [usdc('USDC', '0xB97EF9Ef8734C71904D8002F8b6Bc66Dd9c48a6E')],
    confirmations: 3,
    explorer: 'https://snowtrace.io',
    defaultRpcUrls: [
      'https://avalanche-c-chain-rpc.publicnode.com',
      'https://api.avax.network/ext/bc/C/rpc',
    ],
    defaultFeeCeiling: '0.05',
  },
  bnb: {
    id: 'bnb',
    name: 'BNB Chain',
    chain: 'evm',
    chainId: 56,
    coin: coin('BNB'),
    tokens: [usdc('Binance-Peg USDC', '0x8AC76a51cc950d9822D68b83fE1Ad97B32Cd580d', 18)],
    confirmations: 15,
    explorer: 'https://bscscan.com',
    defaultRpcUrls: ['https://bsc-rpc.publicnode.com', 'https://bsc-dataseed.bnbchain.org'],
    defaultFeeCeiling: '0.003',
  },
  solana: {
    id: 'solana',
    name: 'Solana',
    chain: 'solana',
    chainId: 101,
    coin: coin('SOL', 9),
    tokens: [usdc('USDC', 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v')],
    confirmations: 1,
    explorer: 'https://explorer.solana.com',
    defaultRpcUrls: ['https://api.mainnet-beta.solana.com', 'https://solana-rpc.publicnode.com'],
    defaultFeeCeiling: '0.001',
  },
  'solana-devnet': {
    id: 'solana-devnet',
    name: 'Solana Devnet',
    chain: 'solana',
    chainId: 103,
    coin: coin('SOL', 9),
    tokens: [usdc('Devnet USDC', '4zMMC9srt5Ri5X14GAgXhaHii3GnPAEERYPJgZJDncDU')],
    confirmations: 1,
    explorer: 'https://explorer.solana.com',
    explorerQuery: '?cluster=devnet',
    testnet: true,
    defaultRpcUrls: ['https://api.devnet.solana.com'],
    defaultFeeCeiling: '0.001',
  },
}

export function explorerUrlOf(network: NetworkId, txHash: string): string {
  const { explorer, explorerQuery = '' } = networks[network]
  return `${explorer}/tx/${txHash}${explorerQuery}`
}

/** A chain id as the operator knows it: `Polygon (chain 137)`. */
export function describeChainId(chainId: bigint): string {
  const known = evmNetworkIds
    .map((id) => networks[id])
    .find((each) => BigInt(each.chainId) === chainId)
  return known ? `${known.name} (chain ${chainId})` : `chain ${chainId}`
}
