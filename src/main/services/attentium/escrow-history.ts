import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { SECOND } from '../../../shared/time.ts'
import { sleep } from '../../clock.ts'
import type { RpcNode } from '../../payments/networks/rpc.ts'
import { readAccounts, tokenBalance } from '../../payments/solana/accounts.ts'
import { OLDEST_BLOCK_MS } from './assumptions.ts'
import type { Context } from './context.ts'
import type { EscrowRef } from './escrow-book.ts'
import { chainTransaction, effectOn, type EscrowTransaction } from './escrow-transaction.ts'

// This file loads Solana's library, so it is imported only when needed.

const CLOCK = { address: 'SysvarC1ock11111111111111111111111111111111', bytes: 40, secondsAt: 32 }
const PAGE = 1000

const signatures = z.array(
  z.object({ signature: z.string(), slot: z.number(), err: z.unknown().optional() }),
)

export interface EscrowAccount extends EscrowRef {
  wallet: string
  tokenAccount: string
}

const INCOMPLETE =
  'does not have the escrow’s whole history. Try again, or add an RPC with full history under Payments, Networks.'

/** With this code the network's next URL is asked. */
const cannotTell = ({ host }: RpcNode, why: string) =>
  new PlacardError('service_rejected', `The RPC at ${host} ${why}`)

/** The escrow's balance in a block that is recent, and later than the last restore. */
async function readBalance(
  context: Context,
  node: RpcNode,
  account: EscrowAccount,
  origin: string,
) {
  const { clock, book, serviceTime, closing } = context
  const sinceRestore = () => Math.abs(clock.now() - book.restoredAt())
  // The chain's clock counts whole seconds, so it cannot show a later block any sooner.
  if (sinceRestore() < SECOND) await sleep(clock, SECOND - sinceRestore(), closing)

  const { slot, accounts } = await readAccounts(node, [account.tokenAccount, CLOCK.address])
  const [held, chainClock] = accounts
  if (!chainClock || chainClock.data.length < CLOCK.bytes) {
    throw cannotTell(node, 'gave no time for its block.')
  }
  const blockTime = Number(chainClock.data.readBigInt64LE(CLOCK.secondsAt)) * SECOND
  const age = serviceTime.now(origin) - blockTime
  if (age > Math.min(OLDEST_BLOCK_MS, sinceRestore())) {
    const why = `is ${Math.ceil(age / SECOND)} s behind, and may not show a recent withdrawal. Try again, or add another RPC under Payments, Networks.`
    throw cannotTell(node, why)
  }
  return { slot, balance: tokenBalance(held) }
}

/** The transactions that succeeded, up to `slot`, newest first and a page at a time. */
async function* listTransactions(node: RpcNode, address: string, slot: number) {
  const cursors = new Set<string | undefined>()
  for (let before: string | undefined; !cursors.has(before);) {
    cursors.add(before)
    const options = { commitment: 'confirmed', minContextSlot: slot, limit: PAGE, before }
    const page = await node.call(signatures, 'getSignaturesForAddress', address, options)
    yield* page.filter((each) => !each.err && each.slot <= slot)
    before = page.at(-1)?.signature ?? before
  }
}

async function readEffect(node: RpcNode, account: EscrowAccount, signature: string) {
  const options = { commitment: 'confirmed', encoding: 'json', maxSupportedTransactionVersion: 0 }
  const found = await node.call(chainTransaction.nullable(), 'getTransaction', signature, options)
  if (found) return effectOn(account, found)
  throw cannotTell(node, INCOMPLETE)
}

/**
 * Every transaction of an escrow since this profile's first deposit. A node's list is believed only
 * if it joins up with the history that was believed before, holds all of this profile's deposits,
 * and adds up to the escrow's balance; otherwise this throws. Time is that of the Attentium server at `origin`.
 */
export async function readEscrowHistory(
  context: Context,
  node: RpcNode,
  account: EscrowAccount,
  origin: string,
): Promise<EscrowTransaction[]> {
  const { book } = context
  const { slot, balance } = await readBalance(context, node, account, origin)
  const earlier = book.transactions(account)
  if (earlier.some((each) => each.slot > slot)) {
    throw cannotTell(node, 'has not reached the escrow’s last transaction. Try again.')
  }

  const believed = new Set(earlier.map(({ signature }) => signature))
  const added = new Map<string, EscrowTransaction>()
  // The sum alone would miss a gap that holds a withdrawal and a deposit of the same amount.
  let isJoined = earlier.length === 0
  for await (const listed of listTransactions(node, account.tokenAccount, slot)) {
    const { signature } = listed
    if (believed.has(signature)) {
      isJoined = true
      break
    }
    const key = `${account.tokenAccount} ${signature}`
    const effect = book.effectsRead.get(key) ?? (await readEffect(node, account, signature))
    book.effectsRead.set(key, effect)
    added.set(signature, { signature, slot: listed.slot, ...effect })
  }

  const all = [...earlier, ...added.values()]
  const slots = new Map(all.map((each) => [each.signature, each.slot]))
  const depositSlots = book.deposits(account).map((signature) => slots.get(signature) ?? -1)
  const sum = all.reduce((total, { change }) => total + change, 0n)
  if (!isJoined || depositSlots.includes(-1) || sum !== balance) throw cannotTell(node, INCOMPLETE)
  book.addTransactions(account, [...added.values()])
  book.effectsRead.clear()
  const first = Math.min(...depositSlots)
  return all.filter((each) => each.slot >= first)
}
