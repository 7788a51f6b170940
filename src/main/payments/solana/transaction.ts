import { z } from 'zod'
import { SECOND } from '../../../shared/time.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Payer } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { lamports } from './accounts.ts'
import { usdcOf } from './addresses.ts'

const tokenBalances = z.array(
  z.object({
    mint: z.string(),
    owner: z.string().optional(),
    uiTokenAmount: z.object({ amount: z.string().regex(/^\d{1,20}$/) }),
  }),
)

/** The first account is the one that pays the fee, which is the wallet. */
const balances = z.tuple([lamports], z.unknown())

const recorded = z.object({
  blockTime: z.number().nullish(),
  meta: z.object({
    err: z.unknown().optional(),
    fee: lamports,
    preBalances: balances,
    postBalances: balances,
    preTokenBalances: tokenBalances,
    postTokenBalances: tokenBalances,
  }),
})

/** What one of the wallet's transactions did, as its block records it. */
export async function readTransaction(node: RpcNode, { network, address }: Payer, hash: string) {
  const options = { commitment: 'confirmed', encoding: 'base64', maxSupportedTransactionVersion: 0 }
  const found = await node.call(recorded.nullable(), 'getTransaction', hash, options)
  if (!found) return null
  const { blockTime, meta } = found
  const usdc = usdcOf(network)
  const held = (rows: z.output<typeof tokenBalances>) =>
    rows
      .filter(({ mint, owner }) => mint === usdc.address && owner === address)
      .reduce((sum, { uiTokenAmount }) => sum + BigInt(uiTokenAmount.amount), 0n)
  return {
    succeeded: !meta.err,
    fee: inAsset(meta.fee, network.coin),
    moved: {
      coin: inAsset(meta.postBalances[0] - meta.preBalances[0] + meta.fee, network.coin),
      token: inAsset(held(meta.postTokenBalances) - held(meta.preTokenBalances), usdc),
    },
    ...(blockTime && { blockTime: blockTime * SECOND }),
  }
}
