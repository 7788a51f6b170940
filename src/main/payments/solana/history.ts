import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { isNotServed, type RpcNode } from '../networks/rpc.ts'

/** Every validator keeps the statuses of this many slots, whatever history it has. */
const STATUS_CACHE_SLOTS = 300

const block = z.object({ signatures: z.array(z.string()) })

/** Null from a provider that leaves the method out. One that is only busy has said nothing. */
function ifServed<Answer>(call: Promise<Answer>): Promise<Answer | null> {
  return call.catch((error: unknown) => {
    if (isNotServed(error)) return null
    throw error
  })
}

export function tooLittleHistory({ host }: RpcNode): PlacardError {
  const message = `The RPC at ${host} keeps too little history to tell whether the transaction landed. Add one with full history under Payments, Networks.`
  return new PlacardError('service_rejected', message)
}

/**
 * What shows that a search of a node's history reaches back to the slot `since`. Throws if it does
 * not. `marker` is any signature from that slot: one URL may be many nodes, and a reply that finds
 * the marker comes from one that has the history. Without one, the reply must not be from a slot
 * after `latestSlot`.
 */
export async function readReach(node: RpcNode, since: number) {
  const oldest = await ifServed(node.call(z.number(), 'getFirstAvailableBlock'))
  if (oldest !== null && oldest > since) throw tooLittleHistory(node)
  const options = {
    commitment: 'confirmed',
    transactionDetails: 'signatures',
    rewards: false,
    maxSupportedTransactionVersion: 0,
  }
  const marker = (await ifServed(node.call(block, 'getBlock', since, options)))?.signatures[0]
  return { marker, latestSlot: marker || oldest !== null ? Infinity : since + STATUS_CACHE_SLOTS }
}
