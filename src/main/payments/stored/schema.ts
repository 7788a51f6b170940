import { z } from 'zod'
import { networkIds } from '../../../shared/networks.ts'

// This schema is a stored format, so it borrows nothing from the contract: a rule that is tightened
// there must not make an old payment unreadable. A new field is optional or has a default.

const money = z.object({ amount: z.string(), currency: z.string() })
const fact = z.object({ label: z.string(), value: z.string() })
const reason = z.object({ code: z.string(), message: z.string() })
const texts = z.record(z.string(), z.string())

const state = z.enum([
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

const transfer = z.object({
  payee: z.string(),
  asset: z.object({
    currency: z.string(),
    name: z.string(),
    address: z.string().nullable(),
    decimals: z.number(),
  }),
  amount: money,
  direction: z.enum(['in', 'own']).optional(),
})

const simulation = z.object({
  at: z.string(),
  balanceBefore: money,
  coinBalance: money,
  outcome: z
    .object({
      balanceAfter: money,
      fee: money,
      maxFee: money,
      extraCost: z.object({ label: z.string(), amount: money }).optional(),
    })
    .nullable(),
})

const attempt = z.object({
  raw: z.string(),
  hash: z.string(),
  slot: z.string(),
  signedAt: z.number(),
  /** It takes the payment's slot and moves nothing. */
  cancels: z.boolean().optional(),
})
export type Attempt = z.output<typeof attempt>

/** A field with no comment is described in the contract, under the same name. */
export const paymentRecord = z.object({
  id: z.string(),
  state,
  kind: z.string(),
  title: z.string(),
  details: z.array(fact),
  party: z.string(),
  accountId: z.string().nullable(),
  walletId: z.string(),
  payer: z.string(),
  network: z.enum(networkIds),
  transfer: transfer.nullable(),
  notes: z.array(fact),
  simulation: simulation.nullable(),
  confirmations: z.number(),
  feePaid: money.nullable(),
  reason: reason.nullable(),
  delay: z.string().nullable(),
  dismissed: z.boolean(),
  delivers: z.boolean(),
  evidence: texts.nullable(),
  result: texts.nullable(),
  steps: z.array(z.object({ state, at: z.string(), note: z.string().nullable() })),
  createdAt: z.string(),
  /** What the purchase's kind needs in order to deliver it. Never a secret. */
  order: z.unknown(),
  /** The checked call, in a form that only the chain's driver reads. */
  call: z.string().nullable(),
  approveBy: z.number(),
  /** After this, a transaction that no node has is not sent again: it would buy nothing. */
  sendBy: z.number(),
  /** Why the last simulation did not end in an outcome. */
  simulationProblem: reason.nullable(),
  /** Every signed form of the payment. They share one slot, so at most one can land. */
  attempts: z.array(attempt),
  /** The transaction that was exported for signing elsewhere. */
  request: z.object({ unsigned: z.string(), slot: z.string(), at: z.number() }).nullable(),
  /** The attempt that is in a block, whatever it did. */
  minedHash: z.string().nullable(),
  /** The attempt that is in a block and paid. */
  landedHash: z.string().nullable(),
  blockTime: z.number().nullable(),
  /** Nodes refuse it at its price, so a later payment may have its slot. */
  pricedOut: z.boolean(),
  /** The chain has given its last word, so it is no longer asked. */
  settled: z.boolean(),
  /** It came from a backup while in flight, so it may have attempts that are not listed. */
  restored: z.literal(true).optional(),
  purpose: z.string().optional(),
  /** The block that holds `minedHash`, on an EVM network. */
  block: z.object({ number: z.number(), hash: z.string(), time: z.number().optional() }).optional(),
  /** How its transaction changed the wallet's balances, apart from the fee, on Solana. */
  moved: z.object({ coin: money, token: money }).optional(),
  /** Since when every look has come up empty. */
  silentSince: z.number().optional(),
  /** When it was first shown that it can never land. */
  lapsedAt: z.number().optional(),
  /** The operator was at some time told that it was not paid, and may be making it again. */
  wasGivenUp: z.literal(true).optional(),
})

/** A payment as it is stored. */
export type PaymentRecord = z.output<typeof paymentRecord>
