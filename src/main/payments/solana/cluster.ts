import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { type Network, networks, solanaNetworkIds } from '../../../shared/networks.ts'
import type { RpcNode } from '../networks/rpc.ts'

const GENESIS_HASHES: Record<(typeof solanaNetworkIds)[number], string> = {
  solana: '5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d',
  'solana-devnet': 'EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG',
}

export async function checkCluster(node: RpcNode, network: Network): Promise<void> {
  const hash = await node.call(z.string(), 'getGenesisHash')
  const served = solanaNetworkIds.find((id) => GENESIS_HASHES[id] === hash)
  if (served === network.id) return
  throw new PlacardError(
    'wrong_chain',
    `The RPC at ${node.host} serves ${served ? networks[served].name : 'another cluster'}, not ${network.name}. Change it under Payments, Networks.`,
  )
}
