import { numberToHex } from 'viem/utils'
import type { RpcNode } from '../networks/rpc.ts'
import { quantity } from './nodes.ts'
import { receipt } from './receipt.ts'

/**
 * How much coin an address gained in the block of a transaction. A contract's payouts leave no log,
 * so the balances before and after are all that a node shows of them.
 */
export async function readGain(node: RpcNode, address: string, hash: string): Promise<bigint> {
  const mined = await node.call(receipt.nullable(), 'eth_getTransactionReceipt', hash)
  if (!mined) return 0n
  const { blockNumber } = mined
  const balanceAt = (block: number) =>
    node.call(quantity, 'eth_getBalance', address, numberToHex(block))
  return (await balanceAt(blockNumber)) - (await balanceAt(blockNumber - 1))
}
