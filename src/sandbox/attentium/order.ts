import { DAY } from '../common/clock.ts'
import type { SolanaNetwork } from '../solana/networks.ts'
import { NET_SHARE, type Terms } from './terms.ts'

/** The service stores answers as its routes hand them over, so the field names vary. */
export interface Answer {
  answer: string | null
  actual_duration?: number
  completed_at?: string | number
  exited_early?: boolean
  actualDuration?: number
  completedAt?: number
  exitedEarly?: boolean
}

export interface Submission {
  answer: string | null
  seconds: number
}

export interface Order extends Terms {
  signature: string
  network: SolanaNetwork
  programId: string
  agent: string
  paidTo: 'escrow' | 'treasury'
  builderCode: string | null
  referrer: string | null
  status: 'open' | 'in_progress' | 'completed' | 'expired' | 'rejected_tos'
  createdAt: number
  readKey: string
  webhookSecret: string
  /** Places that no worker has taken. */
  remaining: number
  /** Workers who have taken a place and not yet answered. */
  working: number
  answers: Answer[]
  /** The answers that wait for their quality check, oldest first. They are in `answers` already. */
  unjudged: Submission[]
  /** The seconds that each accepted answer is charged for. */
  charged: number[]
  /** How many of the accepted answers have been paid for out of the escrow. */
  settled: number
}

export type Orders = ReturnType<typeof createOrders>

export function createOrders(now: () => number) {
  const orders = new Map<string, Order>()
  function current(order: Order) {
    if (order.status === 'open' && now() - order.createdAt > DAY) order.status = 'expired'
    return order
  }
  return {
    add: (order: Order) => void orders.set(order.signature, order),
    all: () => [...orders.values()].map(current),
    get(signature: string) {
      const order = orders.get(signature)
      return order && current(order)
    },
  }
}

export const netBid = ({ bid }: Order) => bid * NET_SHARE

export const verifyReply = (order: Order) => ({
  success: true,
  message: `Verification slots reserved: ${order.remaining}x ${order.duration}s @ $${netBid(order)}/s`,
  order: {
    duration: order.duration,
    quantity: order.remaining,
    bid_per_second: netBid(order),
    total_escrow: order.total,
    tx_hash: order.signature,
    referrer: order.referrer,
  },
  read_key: order.readKey,
  webhook_secret: order.webhookSecret,
})

export const orderReply = (order: Order) => ({
  status: order.status,
  created_at: order.createdAt,
  duration: order.duration,
  quantity: order.remaining,
  total_escrow: order.total,
  referrer: order.referrer,
  result: order.answers.length > 0 ? order.answers : null,
})

export function resultsReply(order: Order) {
  const count = order.answers.length
  // Places being worked on are in neither term, which is why the target drifts.
  const target = order.remaining + count
  const seconds = order.answers.reduce((sum, each) => sum + (each.actual_duration ?? 0), 0)
  return {
    campaign_id: order.signature,
    validation_question: order.question,
    content_url: order.contentUrl,
    status: order.status,
    target_quantity: target,
    completed_quantity: count,
    remaining_quantity: order.remaining,
    bid_per_second: netBid(order),
    duration_per_response: order.duration,
    created_at: order.createdAt,
    results: order.answers.map((each, index) => ({
      response_id: `resp_${index + 1}`,
      answer: each.answer,
      duration_seconds: each.actual_duration ?? order.duration,
      completed_at: each.completed_at ?? null,
      exited_early: each.exited_early ?? false,
    })),
    aggregates: {
      avg_duration_seconds: count > 0 ? Number((seconds / count).toFixed(1)) : 0,
      completion_rate: target > 0 ? Number((count / target).toFixed(2)) : 0,
      total_responses: count,
    },
  }
}
