import { numberToHex } from 'viem/utils'
import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { describeChainId, type Network } from '../../../shared/networks.ts'
import { SECOND } from '../../../shared/time.ts'
import type { NodeProtocol } from '../networks/nodes.ts'
import type { RpcNode } from '../networks/rpc.ts'

export const quantity = z
  .string()
  .regex(/^0x[\da-f]{1,64}$/i)
  .transform((hex) => BigInt(hex))

/** A call to an address with no code succeeds, and returns nothing. */
export const returned = z.union([z.literal('0x').transform(() => null), quantity])

export const count = quantity.transform(Number)

const header = z
  .object({ number: count, hash: z.string(), timestamp: count })
  .transform(({ number, hash, timestamp }) => ({ number, hash, time: timestamp * SECOND }))

/** Null from a node that has not reached the block. */
export function readBlock(node: RpcNode, number: number | 'latest') {
  const tag = number === 'latest' ? number : numberToHex(number)
  return node.call(header.nullable(), 'eth_getBlockByNumber', tag, false)
}

const NO_HASH = `0x${'0'.repeat(64)}`

export const evmProtocol: NodeProtocol = {
  checkChain,
  readHeight: (node) => node.call(count, 'eth_blockNumber'),
  readBlockTime: async (node, height) => (await readBlock(node, height))?.time ?? null,
  probes: { eth_getTransactionReceipt: [NO_HASH], eth_getTransactionByHash: [NO_HASH] },
}

async function checkChain(node: RpcNode, network: Network): Promise<void> {
  const chainId = await node.call(quantity, 'eth_chainId')
  if (chainId === BigInt(network.chainId)) return
  throw new PlacardError(
    'wrong_chain',
    `The RPC at ${node.host} serves ${describeChainId(chainId)}, not ${network.name}. Change it under Payments, Networks.`,
  )
}
