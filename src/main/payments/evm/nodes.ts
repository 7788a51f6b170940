import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { describeChainId, type Network } from '../../../shared/networks.ts'
import { connectNode, type RpcNode, type RpcParts } from '../rpc.ts'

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

export type Nodes = ReturnType<typeof createNodes>

export function createNodes(parts: RpcParts) {
  /** URLs whose last use failed go last, so that a dead one costs one timeout and not one a call. */
  const ailing = new Set<string>()
  const rank = (url: string) => Number(ailing.has(url))

  return {
    all: (network: Network) =>
      parts.rpcUrls.get(network.id).map((url) => connectNode(parts, network, url)),
    /**
     * Runs `work` on the first node that serves the right chain and sees it through. All of its
     * questions go to one node, because two nodes may stand at different blocks.
     */
    async ask<Result>(network: Network, work: (node: RpcNode) => Promise<Result>): Promise<Result> {
      const failures: unknown[] = []
      for (const url of parts.rpcUrls.get(network.id).toSorted((a, b) => rank(a) - rank(b))) {
        const node = connectNode(parts, network, url)
        try {
          await checkChain(node, network)
          ailing.delete(url)
          return await work(node)
        } catch (error) {
          if (!(error instanceof PlacardError) || hasCode(error, 'cancelled')) throw error
          if (hasCode(error, 'fee_changed', 'insufficient_funds')) throw error
          if (!hasCode(error, 'service_rejected')) ailing.add(url)
          failures.push(error)
        }
      }
      throw failures.find((error) => hasCode(error, 'service_rejected')) ?? failures[0]
    },
  }
}
