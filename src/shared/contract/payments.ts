import { z } from 'zod'
import {
  decimal,
  id,
  instant,
  listInput,
  money,
  page,
  passphrase,
  positiveDecimal,
} from './common.ts'
import { command, nothing, query } from './define.ts'
import { asset, networkId } from './networks.ts'

export const paymentState = z.enum([
  'quoted',
  'signed',
  'broadcast',
  'confirmed',
  'completed',
  'refused',
  'cancelled',
  'failed',
  'needs_attention',
])
export type PaymentState = z.infer<typeof paymentState>

const reason = z.object({ code: z.string(), message: z.string() })
export type Reason = z.infer<typeof reason>

const fact = z.object({ label: z.string(), value: z.string() })
export type Fact = z.infer<typeof fact>

/** What a transaction does, read from its bytes. */
const transfer = z.object({
  payee: z.string(),
  asset,
  amount: money,
  /**
   * Absent when money leaves. `in` comes to the wallet, and `own` goes to an account that only the
   * wallet controls: neither needs trust or counts against a limit.
   */
  direction: z.enum(['in', 'own']).optional(),
})
export type Transfer = z.infer<typeof transfer>

/** What the chain said would happen. */
const simulation = z.object({
  at: instant,
  balanceBefore: money,
  coinBalance: money,
  /** Null where the transaction would fail. Nothing is signed that could cost over `maxFee`. */
  outcome: z
    .object({
      balanceAfter: money,
      fee: money,
      maxFee: money,
      /** Paid besides the amount and the fee, such as rent for a new account. */
      extraCost: z.object({ label: z.string(), amount: money }).optional(),
    })
    .nullable(),
})
export type Simulation = z.infer<typeof simulation>

const step = z.object({ state: paymentState, at: instant, note: z.string().nullable() })
export type Step = z.infer<typeof step>

export const payment = z.object({
  id,
  state: paymentState,
  /** The kind of purchase, such as `banner_submission`. */
  kind: z.string(),
  title: z.string(),
  /** What the operator asked for. */
  details: z.array(fact),
  /** Who is being paid, by name. */
  party: z.string(),
  accountId: id.nullable(),
  walletId: id,
  payer: z.string(),
  network: networkId,
  /** Null for a quote whose bytes were refused. */
  transfer: transfer.nullable(),
  /** What else was read from the bytes. */
  notes: z.array(fact),
  simulation: simulation.nullable(),
  /** Present while the payment is `quoted`. */
  approval: z
    .object({
      by: instant,
      payee: z.enum(['known', 'new', 'changed']),
      /** The addresses already trusted for this party. */
      knownPayees: z.array(z.string()),
      /** What stands in the way of signing. */
      obstacles: z.array(reason),
    })
    .nullable(),
  txHash: z.string().nullable(),
  explorerUrl: z.string().nullable(),
  confirmations: z.int(),
  confirmationsNeeded: z.int(),
  feePaid: money.nullable(),
  /** Why it was refused, was cancelled, failed or needs attention. */
  reason: reason.nullable(),
  /** What is holding it up. Placard keeps trying. */
  delay: z.string().nullable(),
  canRetry: z.boolean(),
  dismissed: z.boolean(),
  /** False where there is no service to hear from, as for a send. */
  delivers: z.boolean(),
  /** What the service said when it would not deliver. */
  evidence: z.record(z.string(), z.string()).nullable(),
  /** What the service gave in return. */
  result: z.record(z.string(), z.string()).nullable(),
  steps: z.array(step),
  createdAt: instant,
})
export type Payment = z.infer<typeof payment>

const limitAmount = positiveDecimal(18)
const limit = z.object({ currency: z.string(), perPayment: limitAmount, perDay: limitAmount })
export type Limit = z.infer<typeof limit>

export const policy = z.object({
  /** A currency with no limit cannot be spent. A day is any 24 hours. */
  limits: z.array(limit.extend({ spentToday: decimal })),
  /** In each network's own coin. */
  feeCeilings: z.record(networkId, decimal),
  payees: z.array(z.object({ party: z.string(), address: z.string(), trustedAt: instant })),
})
export type Policy = z.infer<typeof policy>

const one = z.object({ id })

export const paymentMethods = {
  'payments.list': query({
    summary: 'Payments, newest first.',
    reads: ['payments'],
    input: listInput.extend({ state: paymentState.optional() }),
    output: page(payment),
  }),
  'payments.get': query({
    summary: 'One payment, with its steps.',
    reads: ['payments'],
    input: one,
    output: payment,
  }),
  'payments.simulate': command({
    summary: 'Simulate a quoted payment again, for a fresh fee and balance.',
    input: one,
    output: payment,
  }),
  'payments.approve': command({
    summary: 'Sign a quoted payment, once. Returns when its broadcast has been attempted.',
    input: one.extend({ passphrase, trustPayee: z.boolean().default(false) }),
    output: payment,
  }),
  'payments.cancel': command({
    summary: 'Give up a payment that has not been signed.',
    input: one,
    output: payment,
  }),
  'payments.retry': command({
    summary: 'Ask the service again for what a payment bought. Nothing more is paid.',
    input: one,
    output: payment,
  }),
  'payments.dismiss': command({
    summary: 'Mark a payment that needs attention as dealt with. Its record is kept.',
    input: one,
    output: payment,
  }),
  'payments.getPolicy': query({
    summary: 'Spending limits, fee ceilings and trusted payees.',
    reads: ['payments'],
    input: nothing,
    output: policy,
  }),
  'payments.setPolicy': command({
    summary: 'Change the given limits and fee ceilings. Raising any needs the passphrase.',
    input: z.object({
      limits: z.array(limit).max(20).default([]),
      feeCeilings: z.partialRecord(networkId, limitAmount).default({}),
      passphrase: passphrase.optional(),
    }),
    output: policy,
  }),
  'payments.forgetPayee': command({
    summary: 'Stop trusting a payee.',
    input: z.object({ party: z.string().max(200), address: z.string().max(200) }),
    output: nothing,
  }),
}
