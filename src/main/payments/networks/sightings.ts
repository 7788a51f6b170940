import type { Network } from '../../../shared/networks.ts'
import { describeWait, MINUTE } from '../../../shared/time.ts'
import type { Sighting } from './driver.ts'
import type { Nodes } from './nodes.ts'
import type { RpcNode } from './rpc.ts'

const STANDSTILL_MS = MINUTE

/** Whether another node could still show what this answer does not. */
const isSilence = ({ seen, dropped }: Sighting) =>
  seen !== 'mined' && seen !== 'waiting' && !(seen === 'nowhere' && dropped)

/** The freshest node's sighting, which is the first, unless another node shows more. */
function combine([freshest, ...others]: [Sighting, ...Sighting[]]): Sighting {
  const first = (seen: Sighting['seen']) => [freshest, ...others].find((each) => each.seen === seen)
  const conclusive = first('mined') ?? first('superseded')
  if (conclusive) return conclusive
  if (freshest.seen === 'nowhere' && first('waiting')) return { seen: 'waiting', hash: null }
  return freshest
}

/** Looks for a transaction on every node in turn, until one of them shows it. */
export async function lookEverywhere(
  nodes: Nodes,
  network: Network,
  { needs, look }: { needs: string[]; look: (node: RpcNode) => Promise<Sighting> },
): Promise<Sighting> {
  const isEnough = (answers: Sighting[]) => !answers.every(isSilence)
  const sighting = combine(await nodes.askEach(network, look, { needs, isEnough }))
  if (sighting.seen === 'superseded' || sighting.seen === 'mined') return sighting
  const standstill = await nodes.standstillMs(network)
  if (standstill < STANDSTILL_MS) return sighting
  const why = `No RPC for ${network.name} has shown a new block for ${describeWait(standstill)}. Add another under Payments, Networks.`
  return { ...sighting, why }
}
