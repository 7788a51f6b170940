import { hasCode, isSetback } from '../../../shared/errors.ts'
import type { Network } from '../../../shared/networks.ts'
import { connectNode, type RpcNode, type RpcParts } from './rpc.ts'

/** A network's RPC URLs, with failover. `checkChain` throws for a node that serves another chain. */
export function createNodes(
  parts: RpcParts,
  checkChain: (node: RpcNode, network: Network) => Promise<void>,
) {
  /** URLs whose last use failed go last, so that a dead one costs one timeout and not one a call. */
  const ailing = new Set<string>()
  const rank = (url: string) => Number(ailing.has(url))

  const all = (network: Network) =>
    parts.rpcUrls.get(network.id).map((url) => connectNode(parts, network, url))

  return {
    check: (network: Network) =>
      Promise.all(
        all(network).map(async (node) => {
          try {
            await checkChain(node, network)
            return { host: node.host, problem: null }
          } catch (error) {
            if (!isSetback(error)) throw error
            return { host: node.host, problem: error.message }
          }
        }),
      ),
    /** What the first node to know of anything says. A node that fails knows nothing. */
    async askAround<Result>(network: Network, work: (node: RpcNode) => Promise<Result | null>) {
      for (const node of all(network)) {
        const opinion = await checkChain(node, network)
          .then(() => work(node))
          .catch(() => null)
        if (opinion) return opinion
      }
      return null
    },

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
          if (!isSetback(error)) throw error
          if (hasCode(error, 'fee_changed', 'insufficient_funds')) throw error
          if (!hasCode(error, 'service_rejected')) ailing.add(url)
          failures.push(error)
        }
      }
      throw failures.find((error) => hasCode(error, 'service_rejected')) ?? failures[0]
    },
  }
}
