import { z } from 'zod'
import { type ErrorCode, hasCode, PlacardError } from '../../../shared/errors.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Payer, Sighting, Signed } from '../driver.ts'
import type { RpcNode } from '../rpc.ts'
import { inContext, nonceValue, readAccounts } from './accounts.ts'
import { inAsset } from './effects.ts'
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

async function orNullOn(codes: ErrorCode[], question: Promise<number | null>) {
  try {
    return await question
  } catch (error) {
    if (hasCode(error, ...codes)) return null
    throw error
  }
}

async function byStatus(node: RpcNode, payer: Payer, attempt: Signed, inHistory: boolean) {
  const options = { searchTransactionHistory: inHistory }
  const { value } = await node.call(statuses, 'getSignatureStatuses', [attempt.hash], options)
  const [status] = value
  if (!status) return null
  if (status.confirmationStatus === 'processed') return { seen: 'waiting' } as const
  // A service's deadline may be running, so a missing time must not hold up the news.
  const seconds = await orNullOn(
    ['service_rejected', 'service_error', 'bad_reply', 'unreachable', 'timeout'],
    node.call(z.number().nullable(), 'getBlockTime', status.slot),
  )
  return mined(payer, attempt, status.err, seconds)
}

/** Asks in both of the ways there are: providers serve them from different stores. */
export async function fromHistory(
  node: RpcNode,
  payer: Payer,
  attempt: Signed,
): Promise<Sighting | null> {
  const status = await byStatus(node, payer, attempt, true)
  if (status) return status
  const options = { commitment: 'confirmed', encoding: 'base64', maxSupportedTransactionVersion: 0 }
  const found = await node.call(recorded, 'getTransaction', attempt.hash, options)
  return found && mined(payer, attempt, found.meta.err, found.blockTime)
}

/** Whether no block from now on can take the transaction. Only finalized state can say so. */
async function hasLapsed(node: RpcNode, { address }: Payer, lifetime: Lifetime): Promise<boolean> {
  if ('blockhash' in lifetime) {
    const height = await node.call(z.number(), 'getBlockHeight', { commitment: 'finalized' })
    return height > lifetime.lastValidHeight
  }
  const { slot, accounts } = await readAccounts(node, [lifetime.nonceAccount], 'finalized')
  // Before `since`, the account held an earlier value, which proves nothing.
  return slot >= lifetime.since && nonceValue(accounts[0], address) !== lifetime.nonce
}

export async function locate(node: RpcNode, payer: Payer, attempt: Signed): Promise<Sighting> {
  // A node forgets recent statuses after a few minutes, so finding none is not yet proof.
  const recent = await byStatus(node, payer, attempt, false)
  if (recent) return recent
  const lifetime = lifetimeOf(attempt.slot)
  if (!(await hasLapsed(node, payer, lifetime))) return { seen: 'nowhere' }

  const past = await fromHistory(node, payer, attempt)
  if (past) return past
  const oldest = await orNullOn(
    ['service_rejected'],
    node.call(z.number(), 'getFirstAvailableBlock'),
  )
  if (oldest === null || oldest <= lifetime.since) return { seen: 'superseded' }
  throw new PlacardError(
    'service_rejected',
    `The RPC at ${node.host} keeps too little history to tell whether the transaction landed. Add one with full history under Payments, Networks.`,
  )
}
