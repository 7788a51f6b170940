import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { describeChainId, type Network } from '../../../shared/networks.ts'
import { connectNode, type RpcNode, type RpcParts } from '../rpc.ts'

export const quantity = z
  .string()
  .regex(/^0x[\da-f]{1,64}$/i)
  .transform((hex) => BigInt(hex))

export async function checkChain(node: RpcNode, network: Network): Promise<void> {
  const chainId = await node.call(quantity, 'eth_chainId')
  if (chainId === BigInt(network.chainId)) return
  throw new PlacardError(
    'wrong_chain',
    `The RPC at ${node.host} serves ${describeChainId(chainId)}, not ${network.name}. Change it under Payments, Networks.`,
  )
}

export type Nodes = ReturnType<typeof createNodes>

export function createNodes(parts: RpcParts) {
  const all = (network: Network) =>
    parts.rpcUrls.get(network.id).map((url) => connectNode(parts, network, url))

  return {
    all,
    /**
     * Runs `work` on the first node that serves the right chain and sees it through. All of its
     * questions go to one node, because two nodes may stand at different blocks.
     */
    async ask<Result>(network: Network, work: (node: RpcNode) => Promise<Result>): Promise<Result> {
      const failures: unknown[] = []
      for (const node of all(network)) {
        try {
          await checkChain(node, network)
          return await work(node)
        } catch (error) {
          if (!(error instanceof PlacardError) || hasCode(error, 'cancelled')) throw error
          failures.push(error)
        }
      }
      throw failures.find((error) => hasCode(error, 'service_rejected')) ?? failures[0]
    },
  }
}
