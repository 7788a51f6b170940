import { z } from 'zod'
import { coins, toUnits } from '../common/coins.ts'
import { Refusal } from '../common/refusal.ts'
import { action, type Actions } from '../common/stand-in.ts'
import type { Clusters } from '../solana/clusters.ts'
import { addressText, solanaNetwork, USDC_DECIMALS } from '../solana/networks.ts'
import type { Order, Orders } from './order.ts'
import { TAMPERINGS } from './tamperings.ts'
import { toMicros } from './terms.ts'
import type { Till } from './till.ts'
import type { Workers } from './workers.ts'

const which = z.strictObject({ signature: z.string().optional() })
const several = which.extend({ count: z.int().min(1).max(10_000).default(1) })
const answering = several.extend({
  answer: z.string().nullish(),
  seconds: z.int().min(0).max(3600).optional(),
  quality: z.enum(['pass', 'fail', 'pending']).optional(),
})
const settings = z.strictObject({
  network: solanaNetwork.optional(),
  edition: z.enum(['escrow', 'treasury']).optional(),
  programId: addressText.optional(),
  moderation: z.enum(['status', 'refuse']).optional(),
})

interface Parts {
  clusters: Clusters
  orders: Orders
  till: Till
  workers: Workers
  /** The wallet that a builder code pays unless another is named. */
  wallet: string
}

export function attentiumActions({ clusters, orders, till, workers, wallet }: Parts): Actions {
  /** Acts up to `count` times on one order or on each. `ids` has a signature for each time. */
  async function onOrders(
    { signature, count = 1 }: { signature?: string; count?: number },
    act: (order: Order) => boolean | Promise<boolean>,
  ) {
    if (signature !== undefined && !orders.get(signature)) {
      throw new Refusal(404, 'not_found', `No order has the signature ${signature}.`)
    }
    const ids: string[] = []
    for (const order of orders.all()) {
      if (signature !== undefined && order.signature !== signature) continue
      for (let done = 0; done < count && (await act(order)); done++) ids.push(order.signature)
    }
    return { ids }
  }

  const end = (status: Order['status']) => (order: Order) => {
    if (order.status !== 'open' && order.status !== 'in_progress') return false
    Object.assign(order, { status, remaining: order.remaining + order.working, working: 0 })
    return true
  }

  async function settle(order: Order) {
    const cluster = await clusters.get(order.network)
    const books = cluster.escrow(order.programId)
    const seconds = BigInt(order.charged.slice(order.settled).reduce((sum, each) => sum + each, 0))
    if (order.paidTo !== 'escrow' || seconds === 0n) return false
    const price = toMicros(order.bid)
    if (books.balanceOf(order.agent) < seconds * price) {
      const message = `The escrow no longer holds what workers earned on ${order.signature}.`
      throw new Refusal(409, 'escrow_short', message)
    }
    cluster.settle(books, { wallet: order.agent, seconds, price, builderCode: order.builderCode })
    order.settled = order.charged.length
    return true
  }

  return {
    'attentium/configure': action(settings, (input) => Object.assign(till.settings, input)),
    'attentium/tamper': action(z.strictObject({ kind: z.enum(TAMPERINGS) }), ({ kind }) =>
      till.tamperWithNext(kind),
    ),
    'attentium/answer': action(answering, (input) =>
      onOrders(input, (order) => workers.answer(order, input)),
    ),
    'attentium/judge': action(several.extend({ passed: z.boolean() }), (input) =>
      onOrders(input, (order) => workers.judge(order, input.passed)),
    ),
    'attentium/take': action(several, (input) => onOrders(input, workers.take)),
    'attentium/leave': action(several, (input) => onOrders(input, workers.leave)),
    'attentium/expire': action(which, (input) => onOrders(input, end('expired'))),
    'attentium/reject': action(which, (input) => onOrders(input, end('rejected_tos'))),
    'attentium/settle': action(which, (input) => onOrders(input, settle)),
    'attentium/register-builder': action(
      z.strictObject({
        code: z
          .string()
          .min(1)
          .refine((code) => Buffer.byteLength(code) <= 32, 'must be 32 bytes at most'),
        wallet: addressText.default(wallet),
        balance: coins.refine((text) => Number(text) <= 1e9, 'is too large').default('0'),
      }),
      async (input) => {
        const books = await till.escrow()
        books.registerBuilder(input.code, input.wallet, toUnits(input.balance, USDC_DECIMALS))
      },
    ),
    'attentium/escrow': action(
      z.strictObject({ wallet: addressText.default(wallet) }),
      async (input) => ({ balance: String((await till.escrow()).balanceOf(input.wallet)) }),
    ),
  }
}
