import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { type Network, networks, solanaNetworkIds } from '../../../shared/networks.ts'
import { SECOND } from '../../../shared/time.ts'
import type { NodeProtocol } from '../networks/nodes.ts'
import { type RpcNode, unlessItFails } from '../networks/rpc.ts'

const GENESIS_HASHES: Record<(typeof solanaNetworkIds)[number], string> = {
  solana: '5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d',
  'solana-devnet': 'EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG',
}

export async function readBlockTime(node: RpcNode, slot: number): Promise<number | null> {
  const seconds = await node.call(z.number().nullable(), 'getBlockTime', slot)
  return seconds && seconds * SECOND
}

const samples = z.array(z.object({ numSlots: z.number(), samplePeriodSecs: z.number() }))

/** Each sample covers a minute. */
const SAMPLES = 5

/** How long a slot has lately taken. Null where the node does not say. */
export async function measureSlotMs(node: RpcNode): Promise<number | null> {
  const recent = await unlessItFails(node.call(samples, 'getRecentPerformanceSamples', SAMPLES))
  const total = (field: 'numSlots' | 'samplePeriodSecs') =>
    (recent ?? []).reduce((sum, sample) => sum + sample[field], 0)
  return total('numSlots') > 0 ? (total('samplePeriodSecs') * SECOND) / total('numSlots') : null
}

const NO_SIGNATURE = '1'.repeat(64)

export const solanaProtocol: NodeProtocol = {
  checkChain: checkCluster,
  readHeight: (node) => node.call(z.number(), 'getSlot', { commitment: 'confirmed' }),
  readBlockTime,
  probes: { getTransaction: [NO_SIGNATURE], getFirstAvailableBlock: [] },
}

async function checkCluster(node: RpcNode, network: Network): Promise<void> {
  const hash = await node.call(z.string(), 'getGenesisHash')
  const served = solanaNetworkIds.find((id) => GENESIS_HASHES[id] === hash)
  if (served === network.id) return
  throw new PlacardError(
    'wrong_chain',
    `The RPC at ${node.host} serves ${served ? networks[served].name : 'another cluster'}, not ${network.name}. Change it under Payments, Networks.`,
  )
}
