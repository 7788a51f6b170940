import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Mined, Payer, Sighting, Signed } from '../networks/driver.ts'
import { type RpcNode, unlessItFails } from '../networks/rpc.ts'
import { inContext, nonceValue, readAccounts } from './accounts.ts'
import { readBlockTime } from './cluster.ts'
import { feeOf } from './fees.ts'
import { readReach } from './history.ts'
import { type Lifetime, lifetimeOf } from './slots.ts'
import { readTransaction } from './transaction.ts'

const status = z.object({
  slot: z.number(),
  err: z.unknown().optional(),
  confirmationStatus: z.string().nullish(),
})
const statuses = inContext(z.array(status.nullable()))
const progress = z.object({ absoluteSlot: z.number(), blockHeight: z.number() })

interface Look extends Payer {
  node: RpcNode
  attempt: Signed
}

async function byTransaction(look: Look): Promise<Sighting | null> {
  const { hash } = look.attempt
  const found = await readTransaction(look.node, look, hash)
  return found && { seen: 'mined', hash, depth: look.network.confirmations, ...found }
}

/** A service's deadline may be running, so missing particulars must not hold up the news. */
async function byStatus(look: Look, found: z.output<typeof status>): Promise<Sighting> {
  const { node, network, attempt } = look
  if (found.confirmationStatus === 'processed') return { seen: 'waiting' }
  const whole = await unlessItFails(byTransaction(look))
  if (whole) return whole
  const blockTime = await unlessItFails(readBlockTime(node, found.slot))
  return {
    seen: 'mined',
    hash: attempt.hash,
    succeeded: !found.err,
    depth: network.confirmations,
    fee: inAsset(feeOf(attempt.raw), network.coin),
    ...(blockTime && { blockTime }),
    isPartial: true,
  }
}

/** A slot after which no block can take the transaction, if any. Only finalized state can say. */
async function readLapse({ node, address }: Look, lifetime: Lifetime) {
  if ('blockhash' in lifetime) {
    const final = await node.call(progress, 'getEpochInfo', { commitment: 'finalized' })
    return final.blockHeight > lifetime.lastValidHeight ? final.absoluteSlot : null
  }
  const { slot, accounts } = await readAccounts(node, [lifetime.nonceAccount], 'finalized')
  // Before `since`, the account held an earlier value, which proves nothing.
  return slot >= lifetime.since && nonceValue(accounts[0], address) !== lifetime.nonce ? slot : null
}

function tooLittleHistory({ host }: RpcNode): Sighting {
  const why = `The RPC at ${host} keeps too little history to tell whether the transaction landed. Add one with full history under Payments, Networks.`
  return { seen: 'unexplained', why }
}

/** Searches the history in both of the ways there are: providers serve them from different stores. */
async function afterLapse(look: Look, since: number, lapsedAt: number): Promise<Sighting> {
  const { node, attempt } = look
  const search = (...signatures: string[]) =>
    node.call(statuses, 'getSignatureStatuses', signatures, { searchTransactionHistory: true })
  const [listed] = (await search(attempt.hash)).value
  const past = listed ? await byStatus(look, listed) : await byTransaction(look)
  if (past) return past

  // The proof is this one reply: it is from after the lapse, and it reaches back to the signing.
  const reach = await readReach(node, since)
  if (!reach) return tooLittleHistory(node)
  const { marker, latestSlot } = reach
  const { context, value } = await search(attempt.hash, ...(marker ? [marker] : []))
  if (value[0]) return byStatus(look, value[0])
  if (context.slot < lapsedAt) {
    const message = `The RPC at ${node.host} is too far behind to tell whether the transaction landed.`
    throw new PlacardError('service_error', message)
  }
  if (marker ? !value[1] : context.slot > latestSlot) return tooLittleHistory(node)
  return { seen: 'superseded' }
}

/** Where one node finds a transaction. `last` is where an earlier look found it. */
export async function locate(
  node: RpcNode,
  payer: Payer,
  attempt: Signed,
  last?: Mined,
): Promise<Sighting> {
  const look = { ...payer, node, attempt }
  if (last) {
    // A confirmed block stands. All that is still wanted is what the transaction moved.
    const why = `The RPC at ${node.host} does not show what the transaction moved.`
    return (await byTransaction(look)) ?? { seen: 'undecided', why }
  }
  // A node forgets recent statuses after 300 slots, so finding none is not yet proof.
  const [recent] = (await node.call(statuses, 'getSignatureStatuses', [attempt.hash])).value
  if (recent) return byStatus(look, recent)
  const lifetime = lifetimeOf(attempt.slot)
  const lapsedAt = await readLapse(look, lifetime)
  return lapsedAt === null ? { seen: 'nowhere' } : afterLapse(look, lifetime.since, lapsedAt)
}
