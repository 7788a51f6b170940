import { z } from 'zod'
import { hasCode, isSetback, PlacardError } from '../../../shared/errors.ts'
import { SECOND } from '../../../shared/time.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Payer, Sighting, Signed } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { inContext, nonceValue, readAccounts } from './accounts.ts'
import { feeOf } from './fees.ts'
import { type Lifetime, lifetimeOf } from './slots.ts'

const statuses = inContext(
  z.array(
    z
      .object({
        slot: z.number(),
        err: z.unknown().optional(),
        confirmationStatus: z.string().nullish(),
      })
      .nullable(),
  ),
)

const recorded = z
  .object({ blockTime: z.number().nullish(), meta: z.object({ err: z.unknown().optional() }) })
  .nullable()

const progress = z.object({ absoluteSlot: z.number(), blockHeight: z.number() })

const NO_SUCH_METHOD = /method.*not (found|exist|supported|allowed|available)|unsupported method/i

function mined(
  { network }: Payer,
  { hash, raw }: Signed,
  err: unknown,
  seconds?: number | null,
): Sighting {
  return {
    seen: 'mined',
    hash,
    succeeded: !err,
    depth: network.confirmations,
    fee: inAsset(feeOf(raw), network.coin),
    ...(seconds && { blockTime: seconds * SECOND }),
  }
}

/** A service's deadline may be running, so a missing time must not hold up the news. */
async function readBlockTime(node: RpcNode, slot: number): Promise<number | null> {
  try {
    return await node.call(z.number().nullable(), 'getBlockTime', slot)
  } catch (error) {
    if (isSetback(error)) return null
    throw error
  }
}

/** Null from a provider that leaves the method out. One that is only busy has said nothing. */
async function readOldestSlot(node: RpcNode): Promise<number | null> {
  try {
    return await node.call(z.number(), 'getFirstAvailableBlock')
  } catch (error) {
    if (hasCode(error, 'service_rejected') && NO_SUCH_METHOD.test(error.message)) return null
    throw error
  }
}

/** With `lapsedAt`, history is searched too, by a node that must have reached that slot. */
async function byStatus(node: RpcNode, payer: Payer, attempt: Signed, lapsedAt?: number) {
  const options = { searchTransactionHistory: lapsedAt !== undefined }
  const reply = await node.call(statuses, 'getSignatureStatuses', [attempt.hash], options)
  const [status] = reply.value
  if (status?.confirmationStatus === 'processed') return { seen: 'waiting' } as const
  if (status) return mined(payer, attempt, status.err, await readBlockTime(node, status.slot))
  if (reply.context.slot >= (lapsedAt ?? 0)) return null
  // One URL is often many nodes, and one that lags has not seen the last blocks that could hold it.
  const message = `The RPC at ${node.host} is too far behind to tell whether the transaction landed.`
  throw new PlacardError('service_error', message)
}

/** Asks in both of the ways there are: providers serve them from different stores. */
export async function fromHistory(
  node: RpcNode,
  payer: Payer,
  attempt: Signed,
  lapsedAt = 0,
): Promise<Sighting | null> {
  const status = await byStatus(node, payer, attempt, lapsedAt)
  if (status) return status
  const options = { commitment: 'confirmed', encoding: 'base64', maxSupportedTransactionVersion: 0 }
  const found = await node.call(recorded, 'getTransaction', attempt.hash, options)
  return found && mined(payer, attempt, found.meta.err, found.blockTime)
}

/** A slot after which no block can take the transaction, if any. Only finalized state can say. */
async function readLapse(node: RpcNode, { address }: Payer, lifetime: Lifetime) {
  if ('blockhash' in lifetime) {
    const final = await node.call(progress, 'getEpochInfo', { commitment: 'finalized' })
    return final.blockHeight > lifetime.lastValidHeight ? final.absoluteSlot : null
  }
  const { slot, accounts } = await readAccounts(node, [lifetime.nonceAccount], 'finalized')
  // Before `since`, the account held an earlier value, which proves nothing.
  return slot >= lifetime.since && nonceValue(accounts[0], address) !== lifetime.nonce ? slot : null
}

export async function locate(node: RpcNode, payer: Payer, attempt: Signed): Promise<Sighting> {
  // A node forgets recent statuses after a few minutes, so finding none is not yet proof.
  const recent = await byStatus(node, payer, attempt)
  if (recent) return recent
  const lifetime = lifetimeOf(attempt.slot)
  const lapsedAt = await readLapse(node, payer, lifetime)
  if (lapsedAt === null) return { seen: 'nowhere' }

  const past = await fromHistory(node, payer, attempt, lapsedAt)
  if (past) return past
  const oldest = await readOldestSlot(node)
  if (oldest === null || oldest <= lifetime.since) return { seen: 'superseded' }
  throw new PlacardError(
    'service_rejected',
    `The RPC at ${node.host} keeps too little history to tell whether the transaction landed. Add one with full history under Payments, Networks.`,
  )
}
