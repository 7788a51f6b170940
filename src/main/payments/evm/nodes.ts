import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { describeChainId, type Network } from '../../../shared/networks.ts'
import type { RpcNode } from '../networks/rpc.ts'

export const quantity = z
  .string()
  .regex(/^0x[\da-f]{1,64}$/i)
  .transform((hex) => BigInt(hex))

/** A call to an address with no code succeeds, and returns nothing. */
export const returned = z.union([z.literal('0x').transform(() => null), quantity])

export async function checkChain(node: RpcNode, network: Network): Promise<void> {
  const chainId = await node.call(quantity, 'eth_chainId')
  if (chainId === BigInt(network.chainId)) return
  throw new PlacardError(
    'wrong_chain',
    `The RPC at ${node.host} serves ${describeChainId(chainId)}, not ${network.name}. Change it under Payments, Networks.`,
  )
}
