import { numberToHex } from 'viem/utils'
import { z } from 'zod'
import { hasCode } from '../../../shared/errors.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { same } from './calls.ts'
import { count, quantity } from './nodes.ts'
import { BUSY, NOT_REACHED } from './refusals.ts'

/** Other wallets' transactions may be of any type, so only the sender is read of each. */
const fullBlock = z
  .object({ transactions: z.array(z.looseObject({ from: z.string() })) })
  .nullable()

const transaction = z.object({
  hash: z.string(),
  nonce: count,
  to: z.string().nullish(),
  input: z.string(),
  value: quantity,
})

/** The transaction that used a nonce, as the block that holds it gives it. */
export type NonceTaker = z.output<typeof transaction> & { blockNumber: number }

export interface NonceSearch {
  address: string
  nonce: number
  head: number
  /** The newest block that is deep enough to count as final. */
  final: number
}

/** Behind one URL, the next request may reach a node that has the block. */
const TRIES_A_BLOCK = 3

/** Whether the nonce was used by the end of a block. Null where the node has pruned that state. */
async function isUsedAt(node: RpcNode, { address, nonce }: NonceSearch, block: number) {
  for (let tries = 1; ; tries++) {
    try {
      const used = await node.call(count, 'eth_getTransactionCount', address, numberToHex(block))
      return used > nonce
    } catch (error) {
      if (!hasCode(error, 'service_rejected') || BUSY.test(error.message)) throw error
      if (!NOT_REACHED.test(error.message)) return null
      if (tries === TRIES_A_BLOCK) throw error
    }
  }
}

/** The earliest block by which the node says that the nonce was used. */
async function findBlock(node: RpcNode, search: NonceSearch): Promise<number> {
  let [unused, used] = [search.final, search.head]
  // Nodes keep only recent state, so the search widens from the newest blocks backwards.
  for (let step = 1; unused >= 0 && (await isUsedAt(node, search, unused)); step *= 2) {
    used = unused
    unused = Math.max(-1, unused - step)
  }
  while (used - unused > 1) {
    const middle = Math.ceil((used + unused) / 2)
    if (await isUsedAt(node, search, middle)) used = middle
    else unused = middle
  }
  return used
}

/**
 * Finds what took a nonce. The counts only point at a block. The evidence is the transaction in
 * that block, so a node that counts wrongly can make the search fail, but cannot mislead it.
 */
export async function findNonceTaker(
  node: RpcNode,
  search: NonceSearch,
): Promise<NonceTaker | null> {
  const blockNumber = await findBlock(node, search)
  const block = await node.call(fullBlock, 'eth_getBlockByNumber', numberToHex(blockNumber), true)
  const taker = block?.transactions
    .filter(({ from }) => same(from, search.address))
    .map((each) => transaction.safeParse(each).data)
    .find((each) => each?.nonce === search.nonce)
  return taker ? { ...taker, blockNumber } : null
}
