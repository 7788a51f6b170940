import type { Clock } from '../common/clock.ts'
import { Refusal } from '../common/refusal.ts'
import type { Cluster } from './cluster.ts'
import type { SolanaNetwork } from './networks.ts'

export type Clusters = ReturnType<typeof createClusters>

interface Options {
  clock: Clock
  /** The wallet that starts with SOL and USDC. */
  funded: string
  still: boolean
  /** Gives the native runtime, or rejects where there is no build of it. */
  loadRuntime?: typeof loadLiteSvm
}

// The package's front takes only @solana/kit's types; its binding takes bytes.
const loadLiteSvm = () => import('litesvm/dist/internal.js')

/** One LiteSVM per network. Neither it nor web3.js is loaded until a network is asked for. */
export function createClusters({ loadRuntime = loadLiteSvm, ...options }: Options) {
  const clusters = new Map<SolanaNetwork, Promise<Cluster>>()

  async function start(network: SolanaNetwork): Promise<Cluster> {
    const runtime = await loadRuntime().catch(() => {
      const message =
        `Solana is unavailable in the sandbox: LiteSVM could not be loaded on ` +
        `${process.platform} ${process.arch}. It has builds for Linux and macOS.`
      throw new Refusal(503, 'solana_unavailable', message)
    })
    const { createCluster } = await import('./cluster.ts')
    return createCluster({ ...options, network, runtime })
  }

  return {
    get: (network: SolanaNetwork): Promise<Cluster> => {
      const cluster = clusters.get(network) ?? start(network)
      clusters.set(network, cluster)
      return cluster
    },
    started: () => [...clusters.keys()],
  }
}
