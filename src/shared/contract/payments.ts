import { z } from 'zod'
import {
  decimal,
  id,
  instant,
  line,
  listInput,
  money,
  page,
  passphrase,
  positiveDecimal,
} from './common.ts'
import { command, nothing, query } from './define.ts'
import { download } from './files.ts'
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

/** Money may have left the wallet, and the purchase is not yet delivered. */
export const IN_FLIGHT = ['signed', 'broadcast', 'confirmed'] as const
export const isInFlight = (state: PaymentState) => IN_FLIGHT.some((each) => each === state)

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

const standing = z.object({
  payee: z.enum(['known', 'new', 'changed']),
  /** The addresses already trusted for this party. */
  knownPayees: z.array(z.string()),
  /** A trusted or own address that the payee is not, and could be taken for. */
  lookAlike: z.string().nullable(),
  /** What stands in the way of signing. */
  obstacles: z.array(reason),
})
export type Standing = z.infer<typeof standing>

const replacement = z.enum(['speed_up', 'cancel'])
export type Replacement = z.infer<typeof replacement>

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
  /** Null for a quote whose bytes were refused. Once it is paid, its amount is what moved. */
  transfer: transfer.nullable(),
  /** What else was read from the bytes. */
  notes: z.array(fact),
  simulation: simulation.nullable(),
  /** Present while the payment is `quoted`. */
  approval: standing.extend({ by: instant }).nullable(),
  /** Present for a payment that is signed on another computer. */
  offline: z.object({ requestedAt: instant.nullable(), awaitsSignature: z.boolean() }).nullable(),
  /** Each signed form of the payment. They share one nonce, so at most one is ever mined. */
  attempts: z.array(
    z.object({
      hash: z.string(),
      signedAt: instant,
      cancels: z.boolean(),
      mined: z.boolean(),
      /** Another wallet app sent it, at a time that is not known. */
      external: z.boolean(),
    }),
  ),
  /** What `payments.replace` can do to it now. */
  replacements: z.array(replacement),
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
  /** The operator's own note on what it is for. */
  purpose: z.string().nullable(),
})
export type Payment = z.infer<typeof payment>

const limitAmount = positiveDecimal(18)
const limit = z.object({ currency: z.string(), perPayment: limitAmount, perDay: limitAmount })
export type Limit = z.infer<typeof limit>

const policy = z.object({
  /** A currency with no limit cannot be spent. A day is any 24 hours. */
  limits: z.array(limit.extend({ spentToday: decimal })),
  /** In each network's own coin. */
  feeCeilings: z.record(networkId, decimal),
  payees: z.array(z.object({ party: z.string(), address: z.string(), trustedAt: instant })),
})
export type Policy = z.infer<typeof policy>

/** A signing request, as the computer with the key reads it. All but `unverified` is decoded. */
export const signingRequest = standing.extend({
  network: networkId,
  payer: z.string(),
  walletId: id.nullable(),
  transfer,
  maxFee: money,
  notes: z.array(fact),
  /** The name under which this computer first trusted the payee. */
  payeeName: z.string().nullable(),
  /**
   * What the bytes do not say. An unstated amount is given as zero, and an unstated Solana cluster
   * as the real one.
   */
  unstated: z.array(z.enum(['amount', 'network'])),
  unverified: z.object({ title: z.string(), party: z.string(), details: z.array(fact) }),
})
export type SigningRequest = z.infer<typeof signingRequest>

export const MAX_SIGNING_FILE_BYTES = 64 * 1024
export const SIGNING_FILE_TOO_LARGE = 'That file is over 64 KB, so it is not a signing file.'

export const purpose = line('a purpose', 200)

const one = z.object({ id })
export const consent = { passphrase, trustPayee: z.boolean().default(false) }
const route = z.object({
  walletId: id,
  network: networkId,
  /** The token's address, or null for the network's own coin. */
  token: z.string().max(100).nullable(),
  to: z
    .string()
    .trim()
    .min(1, 'Enter the address to send to.')
    .max(100, 'That is too long to be an address.'),
})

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
    input: one.extend(consent),
    output: payment,
  }),
  'payments.quoteSend': command({
    summary: 'Quote sending a coin or token to an address. `name` is what to call the payee.',
    input: route.extend({
      amount: positiveDecimal(18),
      name: line('a name', 80).optional(),
      purpose: purpose.optional(),
    }),
    output: payment,
  }),
  'payments.mostSendable': command({
    summary: 'The whole balance of a token, or of a coin less the fee. A token needs no `to`.',
    input: route.extend({ to: z.string().trim().max(100).default('') }),
    output: money,
  }),
  'payments.quoteReplacement': command({
    summary: 'The most that speeding up or cancelling a waiting EVM payment would cost.',
    input: one.extend({ action: replacement }),
    output: z.object({ maxFee: money }),
  }),
  'payments.replace': command({
    summary: 'Speed up or cancel a waiting EVM payment, with its own nonce and within `maxFee`.',
    input: one.extend({ action: replacement, passphrase, maxFee: money.optional() }),
    output: payment,
  }),
  'payments.exportEvidence': command({
    summary: 'A payment’s hashes, steps and the service’s answers, as a JSON file.',
    input: one,
    output: download,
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
  'payments.setPurpose': command({
    summary: 'Note what a payment is for, or with null remove the note. It stays on this computer.',
    input: one.extend({ purpose: purpose.nullable() }),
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
    summary: 'Stop trusting a payee’s address, under this name and any other.',
    input: z.object({ party: z.string().max(200), address: z.string().max(200) }),
    output: nothing,
  }),
}
