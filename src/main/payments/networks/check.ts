import { z } from 'zod'
import type { NodeReport } from '../../../shared/contract/networks.ts'
import { isSetback } from '../../../shared/errors.ts'
import type { Network } from '../../../shared/networks.ts'
import { describeWait, MINUTE, SECOND, toInstant } from '../../../shared/time.ts'
import type { Nodes } from './nodes.ts'
import { isNotServed, type RpcNode, type RpcParts, unlessItFails } from './rpc.ts'

/** Healthy nodes differ by a block or two, and on Ethereum a block takes 12 seconds. */
const BEHIND_MS = 15 * SECOND
const STOPPED_MS = 3 * MINUTE

type Reading = { host: string } & (
  { problem: string } | { height: number; time: number | null; unserved: string[] }
)

async function read({ protocol }: Nodes, network: Network, node: RpcNode): Promise<Reading> {
  const { host } = node
  try {
    await protocol.checkChain(node, network)
    const height = await protocol.readHeight(node)
    const time = await unlessItFails(protocol.readBlockTime(node, height))
    const unserved: string[] = []
    for (const [method, params] of Object.entries(protocol.probes)) {
      await node.call(z.unknown(), method, ...params).catch((error: unknown) => {
        if (isNotServed(error)) unserved.push(method)
        else if (!isSetback(error)) throw error
      })
    }
    return { host, height, time, unserved }
  } catch (error) {
    if (!isSetback(error)) throw error
    return { host, problem: error.message }
  }
}

/** Holds each reading against the freshest of them, and against the time. */
export function judgeNodes(readings: Reading[], now: number): NodeReport[] {
  const [freshest] = readings
    .filter((each) => 'height' in each)
    .toSorted((a, b) => b.height - a.height)

  return readings.map((reading) => {
    const { host } = reading
    if ('problem' in reading) {
      return { ...reading, status: 'unusable', head: null, lag: null, unserved: [] }
    }
    const { height, time, unserved } = reading
    const ms = time === null ? null : Math.max(0, (freshest?.time ?? time) - time)
    const age = now - (time ?? now)
    const hasFallenBehind = (ms ?? 0) > STOPPED_MS
    const isBehind = (ms ?? 0) > BEHIND_MS
    return {
      host,
      status: hasFallenBehind || age > STOPPED_MS ? 'stopped' : isBehind ? 'behind' : 'current',
      // Age alone is no problem of the node's for certain: this computer's clock may be wrong.
      problem: hasFallenBehind
        ? `The RPC at ${host} has stopped: it is ${describeWait(ms ?? 0)} behind ${freshest?.host}.`
        : null,
      head: { height, at: time === null ? null : toInstant(time) },
      lag: { blocks: (freshest?.height ?? height) - height, ms },
      unserved,
    }
  })
}

/** Asks each of a network's RPC URLs what it serves, and how far it has got. */
export async function checkNodes(nodes: Nodes, network: Network, clock: RpcParts['clock']) {
  const readings = await Promise.all(
    nodes.all(network).map(({ node }) => read(nodes, network, node)),
  )
  return judgeNodes(readings, clock.now())
}
