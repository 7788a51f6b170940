import { parseTransaction } from 'viem/utils'
import { z } from 'zod'
import { inAsset } from '../networks/amounts.ts'
import type { Mined, Payer, Sighting, Signed } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { same } from './calls.ts'
import { count, readBlock } from './nodes.ts'
import { findNonceTaker, type NonceTaker } from './nonce-taker.ts'
import { feeOf, receipt } from './receipt.ts'

/** One look, on one node, for a payment's attempts. They all have the same nonce. */
interface Look extends Payer {
  node: RpcNode
  attempts: Signed[]
  head: number
}

const depthOf = ({ head }: Look, block: number) => Math.max(1, head - block + 1)

async function byReceipt(look: Look, hash: string): Promise<Sighting | null> {
  const { node, network } = look
  const found = await node.call(receipt.nullable(), 'eth_getTransactionReceipt', hash)
  if (!found) return null
  const mined = {
    seen: 'mined',
    hash,
    succeeded: found.status === 1n,
    depth: depthOf(look, found.blockNumber),
    fee: inAsset(feeOf(found), network.coin),
    block: { number: found.blockNumber, hash: found.blockHash },
  } as const
  if (mined.depth < network.confirmations) return mined
  // The head and the receipt may be from two nodes, one of them on a branch that was dropped.
  const block = await readBlock(node, found.blockNumber)
  if (!block) return { ...mined, depth: network.confirmations - 1 }
  return block.hash === found.blockHash ? { ...mined, block } : null
}

/** Whether it is the payment's own call, sent again at another price by another wallet app. */
function isSameCall({ to, input, value }: NonceTaker, original: Signed): boolean {
  const ours = parseTransaction(original.raw as `0x02${string}`)
  const isSameTarget = same(to ?? '', ours.to ?? '')
  return isSameTarget && same(input, ours.data ?? '0x') && value === (ours.value ?? 0n)
}

/** What became of a payment whose nonce is used, though no receipt shows it. */
async function byNonce(look: Look, original: Signed): Promise<Sighting> {
  const { node, network, address, attempts, head } = look
  const final = Math.max(-1, head - network.confirmations)
  const taker = await findNonceTaker(node, { address, nonce: Number(original.slot), head, final })
  if (!taker) {
    const why = `The wallet has used this payment’s nonce, and the RPC at ${node.host} does not show for what. Do not pay again yet.`
    return { seen: 'unexplained', why }
  }
  if (attempts.some(({ hash }) => hash === taker.hash) || isSameCall(taker, original)) {
    const why = `It is in block ${taker.blockNumber}, and the RPC at ${node.host} has no receipt for it yet.`
    return (await byReceipt(look, taker.hash)) ?? { seen: 'undecided', why }
  }
  if (depthOf(look, taker.blockNumber) >= network.confirmations) {
    return { seen: 'superseded', by: taker.hash }
  }
  const why = 'Another transaction has taken its nonce, in a block that is not final yet.'
  return { seen: 'undecided', why }
}

async function withoutReceipt(look: Look, original: Signed): Promise<Sighting> {
  const { node, address, attempts } = look
  const nonce = Number(original.slot)
  const next = await node.call(count, 'eth_getTransactionCount', address, 'latest')
  if (next > nonce) return byNonce(look, original)
  for (const { hash } of attempts.toReversed()) {
    const known = await node.call(z.object({}).nullable(), 'eth_getTransactionByHash', hash)
    if (!known) continue
    if (next === nonce) return { seen: 'waiting', hash }
    const why = `It waits for an earlier transaction from this wallet (nonce ${next}). Speed that one up or cancel it.`
    return { seen: 'waiting', hash, why }
  }
  return { seen: 'nowhere' }
}

/** Where one node finds a payment. `last` is where an earlier look found it. */
export async function locate(
  node: RpcNode,
  payer: Payer,
  attempts: Signed[],
  last?: Mined,
): Promise<Sighting> {
  const [original] = attempts
  if (!original) return { seen: 'nowhere' }
  const look = { ...payer, node, attempts, head: await node.call(count, 'eth_blockNumber') }
  for (const hash of new Set([...(last ? [last] : []), ...attempts].map((each) => each.hash))) {
    const mined = await byReceipt(look, hash)
    if (mined) return mined
  }

  // A missing receipt may be a node's lag. Only another block in that block's place is evidence.
  const block = last?.block && (await readBlock(node, last.block.number))
  if (!block) return withoutReceipt(look, original)
  if (block.hash === last.block?.hash) {
    return { ...last, seen: 'mined', block, depth: depthOf(look, block.number) }
  }
  return { ...(await withoutReceipt(look, original)), dropped: true }
}
