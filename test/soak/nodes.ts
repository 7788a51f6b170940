import { poorNode } from '../support/poor-nodes.ts'
import type { World } from './world.ts'

/** Each network's two RPC URLs, in the order that the operator gives them. */
export const NODES = ['first', 'second']

/** How many blocks a poor node can be wrong by: past the final depth, and a blockhash's life. */
const REACH = { polygon: 24, solana: 200 }

function setNode({ control }: World, network: string, name: string, node: object) {
  return control(network === 'solana' ? 'solana/node' : 'evm/node', { network, name, ...node })
}

/** The first URL goes wrong in any way. The second is a pool with a member that lags a little. */
export async function spoilNodes(world: World) {
  const { random } = world
  for (const [network, reach] of Object.entries(REACH)) {
    await setNode(world, network, 'first', poorNode(random, network, reach))
    const pool = [{}, {}, { lag: random.between(1, 3) }]
    await setNode(world, network, 'second', { pool, seed: random.between(1, 1000) })
  }
}

export async function mendNodes(world: World) {
  for (const network of Object.keys(REACH)) {
    for (const name of NODES) await setNode(world, network, name, {})
  }
}
