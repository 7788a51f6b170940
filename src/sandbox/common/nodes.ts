import { z } from 'zod'
import { createRandom, type Random } from './random.ts'
import { Refusal } from './refusal.ts'

const methods = z.array(z.string()).max(50)

const behaviour = {
  /** How many blocks it is behind the chain. */
  lag: z.int().min(0).default(0),
  /** It stays at the block where it is now. */
  stalled: z.boolean().default(false),
  /** How many blocks before its newest it remembers. Without it, all of them. */
  history: z.int().min(0).optional(),
  /** Whether it shows transactions that are waiting for a block. */
  mempool: z.boolean().default(true),
  refuses: methods.default([]),
  /** The methods that the rest applies to. Without it, all of them. */
  only: methods.optional(),
}
const member = z.strictObject(behaviour)

/** The fields of the actions `evm/node` and `solana/node`, besides `network`. */
export const nodeFields = {
  name: z.string().regex(/^[a-z\d-]{1,40}$/, 'must be lower-case letters, digits and hyphens'),
  ...behaviour,
  /** Makes it a load balancer, which gives each request to one of these at random. */
  pool: z.array(member).min(1).max(10).optional(),
  seed: z.int().default(1),
}
type NodeInput = z.output<z.ZodObject<typeof nodeFields>> & { network: string }

/** How the chain looks to the node that answers one request. */
export interface View {
  /** Its newest block. */
  height: number
  /** The oldest block that it remembers. */
  oldest: number
  mempool: boolean
  /** It does not serve the method. */
  refuses: boolean
}

interface Node {
  members: z.output<typeof member>[]
  random: Random
  /** The chain's height when the node was set. */
  setAt: number
}

/** The RPC nodes in front of one family of chains. Each has a URL, `/{network}/{name}`. */
export function createNodes() {
  const nodes = new Map<string, Node>()

  return {
    /** Adds a node, or replaces all that one does. Gives the end of its URL. */
    set({ network, name, pool, seed, ...single }: NodeInput, height: number) {
      const members = pool ?? [single]
      nodes.set(`${network}/${name}`, { members, random: createRandom(seed), setAt: height })
      return { path: `/${name}` }
    },
    viewOf(at: { network: string; name: string }, method: string, chainHeight: number): View {
      const node = nodes.get(`${at.network}/${at.name}`)
      if (!node) throw new Refusal(404, 'not_found', `There is no node "${at.name}".`)
      const { lag, stalled, history, mempool, refuses, only } = node.random.pick(node.members)
      if (only && !only.includes(method)) {
        return { height: chainHeight, oldest: 0, mempool: true, refuses: false }
      }
      const height = Math.max(0, Math.min(stalled ? node.setAt : Infinity, chainHeight) - lag)
      const oldest = Math.max(0, height - (history ?? height))
      return { height, oldest, mempool, refuses: refuses.includes(method) }
    },
  }
}
