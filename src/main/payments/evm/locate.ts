import { numberToHex } from 'viem/utils'
import { z } from 'zod'
import { inAsset } from '../networks/amounts.ts'
import type { Payer, Sighting, Signed } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { quantity } from './nodes.ts'

const receipt = z
  .object({
    blockNumber: quantity,
    status: quantity,
    gasUsed: quantity,
    effectiveGasPrice: quantity,
    /** What Base and OP Mainnet add for posting the transaction to Ethereum. */
    l1Fee: quantity.nullish(),
  })
  .nullable()

/** Where one node finds a payment's attempts, which all have the same nonce. */
export async function locate(node: RpcNode, payer: Payer, attempts: Signed[]): Promise<Sighting> {
  const { network, address } = payer
  // Read before the receipts, so that an attempt mined in between cannot pass for a stranger.
  const head = await node.call(quantity, 'eth_blockNumber')
  for (const { hash } of attempts) {
    const mined = await node.call(receipt, 'eth_getTransactionReceipt', hash)
    if (!mined) continue
    const fee = mined.gasUsed * mined.effectiveGasPrice + (mined.l1Fee ?? 0n)
    return {
      seen: 'mined',
      hash,
      succeeded: mined.status === 1n,
      depth: Math.max(1, Number(head - mined.blockNumber) + 1),
      fee: inAsset(fee, network.coin),
    }
  }
  for (const { hash, slot } of attempts.toReversed()) {
    const known = await node.call(z.object({}).nullable(), 'eth_getTransactionByHash', hash)
    if (!known) continue
    const next = await node.call(quantity, 'eth_getTransactionCount', address, 'latest')
    if (next >= BigInt(slot)) return { seen: 'waiting', hash }
    const why = `It waits for an earlier transaction from this wallet (nonce ${next}). Speed that one up or cancel it.`
    return { seen: 'waiting', hash, why }
  }

  const settledBlock = head - BigInt(network.confirmations)
  if (settledBlock < 0n) return { seen: 'nowhere' }
  const used = await node.call(
    quantity,
    'eth_getTransactionCount',
    address,
    numberToHex(settledBlock),
  )
  return { seen: attempts.every(({ slot }) => BigInt(slot) < used) ? 'superseded' : 'nowhere' }
}
