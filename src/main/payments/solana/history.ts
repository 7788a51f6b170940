import { z } from 'zod'
import { hasCode } from '../../../shared/errors.ts'
import { isNotServed, type RpcNode } from '../networks/rpc.ts'

/** Every validator keeps the statuses of this many slots, whatever history it has. */
const STATUS_CACHE_SLOTS = 300

/** How a validator refuses a block from before its history. */
const PRUNED = /cleaned up|missing in long-term storage/i

const block = z.object({ signatures: z.array(z.string()) })

/** Null from a provider that leaves the method out. One that is only busy has said nothing. */
function ifServed<Answer>(call: Promise<Answer>): Promise<Answer | null> {
  return call.catch((error: unknown) => {
    if (isNotServed(error)) return null
    throw error
  })
}

/**
 * What shows that a search of a node's history reaches back to the slot `since`. Null if it does
 * not. `marker` is any signature from that slot: one URL may be many nodes, and a reply that finds
 * the marker comes from one that has the history. Without one, the reply must not be from a slot
 * after `latestSlot`.
 */
export async function readReach(node: RpcNode, since: number) {
  const oldest = await ifServed(node.call(z.number(), 'getFirstAvailableBlock'))
  if (oldest !== null && oldest > since) return null
  const options = {
    commitment: 'confirmed',
    transactionDetails: 'signatures',
    rewards: false,
    maxSupportedTransactionVersion: 0,
  }
  try {
    const marker = (await ifServed(node.call(block, 'getBlock', since, options)))?.signatures[0]
    return { marker, latestSlot: marker || oldest !== null ? Infinity : since + STATUS_CACHE_SLOTS }
  } catch (error) {
    if (hasCode(error, 'service_rejected') && PRUNED.test(error.message)) return null
    throw error
  }
}
