import { z } from 'zod'
import { networkIds } from '../networks.ts'
import { id, instant, money, serviceUrl } from './common.ts'
import { command, nothing, query } from './define.ts'

export const networkId = z.enum(networkIds, `Choose one of ${networkIds.join(', ')}.`)

export const asset = z.object({
  currency: z.string(),
  name: z.string(),
  address: z.string().nullable(),
  decimals: z.int(),
})

const networkSettings = z.object({
  network: networkId,
  name: z.string(),
  /** False while the public defaults are in use. */
  custom: z.boolean(),
  /** Hosts only: the rest of an RPC URL can hold a key. */
  rpcHosts: z.array(z.string()),
})
export type NetworkSettings = z.infer<typeof networkSettings>

const nodeReport = z.object({
  host: z.string(),
  /** Why it is not used: it fails, serves another chain, or is minutes behind another URL. */
  problem: z.string().nullable(),
  /** `stopped`: its newest block is over three minutes old, by another URL or by this computer. */
  status: z.enum(['current', 'behind', 'stopped', 'unusable']),
  /** Its newest block, or on Solana its newest confirmed slot. */
  head: z.object({ height: z.int(), at: instant.nullable() }).nullable(),
  /** How far it is behind the freshest of the network's URLs. */
  lag: z.object({ blocks: z.int(), ms: z.number().nullable() }).nullable(),
  /** The methods that it refuses to serve. Placard asks another URL for those. */
  unserved: z.array(z.string()),
})
export type NodeReport = z.infer<typeof nodeReport>

export const networkMethods = {
  'networks.list': query({
    summary: 'The networks Placard can pay on, and the RPC hosts it uses for each.',
    reads: ['networks'],
    input: nothing,
    output: z.object({ rows: z.array(networkSettings) }),
  }),
  'networks.configure': command({
    summary:
      'Set a network’s RPC URLs, of which the freshest is asked. Nothing is called until they are needed.',
    input: z.object({
      network: networkId,
      rpcUrls: z.array(serviceUrl).min(1, 'Enter an RPC URL.').max(8, 'Use at most 8 RPC URLs.'),
    }),
    output: networkSettings,
  }),
  'networks.reset': command({
    summary: 'Go back to a network’s public RPC URLs.',
    input: z.object({ network: networkId }),
    output: networkSettings,
  }),
  'networks.check': command({
    summary:
      'Ask each of a network’s RPC URLs which chain and methods it serves, and how far it lags.',
    input: z.object({ network: networkId }),
    output: z.object({
      rows: z.array(nodeReport),
    }),
  }),
  'networks.reconcile': command({
    summary: 'Hold a wallet’s balances on a network against its ledger entries, in each currency.',
    input: z.object({ walletId: id, network: networkId }),
    output: z.object({
      at: instant,
      /** Payments with no final outcome yet. While there are any, `outside` may include them. */
      unsettled: z.int(),
      rows: z.array(
        z.object({
          balance: money,
          /** The sum of the wallet's entries: negative where more left than came in. */
          entries: money,
          /** Sent to it by the profile's other wallets, and entered under those. */
          fromOwnWallets: money,
          /** The rest: deposits, less whatever was spent without Placard. */
          outside: money,
        }),
      ),
    }),
  }),
  'networks.balances': command({
    summary: 'Read the coin and USDC balances of a wallet, or of any address, from a network.',
    input: z.object({
      walletId: id.optional(),
      address: z.string().trim().max(100).optional(),
      network: networkId,
    }),
    output: z.object({ rows: z.array(z.object({ asset, balance: money })) }),
  }),
}
