import { z } from 'zod'
import { LOWEST_BID, USDC_DECIMALS } from '../human-checks.ts'
import { toUnits } from '../money.ts'
import { solanaNetworkIds } from '../networks.ts'
import {
  decimal,
  id,
  instant,
  line,
  listInput,
  money,
  page,
  paging,
  passphrase,
  positiveDecimal,
  ref,
  webLink,
} from './common.ts'
import { command, query } from './define.ts'
import { download } from './files.ts'
import { payment } from './payments.ts'

export const DURATIONS = [10, 30, 60] as const
const MAX_QUANTITY = 1000

export const duration = z.literal(DURATIONS, 'Choose 10, 30 or 60 seconds.')
export const cluster = z.enum(solanaNetworkIds, 'Choose solana or solana-devnet.')

const bidPerSecond = positiveDecimal(USDC_DECIMALS)
  .refine((bid) => toUnits(bid) >= toUnits(LOWEST_BID), `Bid at least ${LOWEST_BID} a second.`)
  .refine((bid) => toUnits(bid) <= toUnits('1000'), 'Bid at most 1,000 a second.')

const quantity = z
  .int('Enter a whole number.')
  .min(1, 'Ask at least one person.')
  .max(MAX_QUANTITY, `Ask at most ${MAX_QUANTITY} people.`)

const contentUrl = webLink('https://example.com/image.png')

/** What a check is about, such as a creative. The account is the one that holds that thing. */
const subject = ref.extend({ kind: z.string().min(1).max(40) })
export type Subject = z.infer<typeof subject>

export const humanCheckRequest = z.object({
  accountId: id,
  walletId: id,
  network: cluster,
  duration,
  quantity,
  bidPerSecond,
  question: line('a question', 500),
  contentUrl,
  /** Pay although the address holds a word that moderation rejects. */
  acceptModerationRisk: z.boolean().default(false),
  subject: subject.optional(),
})
export type HumanCheckRequest = z.output<typeof humanCheckRequest>

/** Its id is the signature of the transaction that paid for it. */
export const humanCheck = ref.extend({
  paymentId: id,
  wallet: z.string(),
  network: cluster,
  /** Only what was paid into escrow can ever be withdrawn. */
  paidTo: z.enum(['escrow', 'treasury']),
  question: z.string(),
  contentUrl: z.string(),
  duration: z.int(),
  /** How many answers were paid for. */
  quantity: z.int(),
  bidPerSecond: decimal,
  total: money,
  subject: subject.nullable(),
  /** `open`, `in_progress`, `completed`, `expired`, `rejected_tos`, or a new one. */
  status: z.string(),
  /** Every answer that Attentium lists, including those that its quality check rejected. */
  answered: z.int(),
  /** At least this many were rejected, and cost nothing. Attentium does not say which. */
  rejected: z.int(),
  /** The most that the answers so far cost. Attentium charges for the seconds really watched. */
  spent: money,
  /** No answer can still come or be rejected, so all that it did not spend can be withdrawn. */
  isFinal: z.boolean(),
  averageSeconds: z.number().nullable(),
  /** False where Attentium made the order and its keys never arrived. Answers are still read. */
  hasKeys: z.boolean(),
  createdAt: instant,
  /** When Attentium last reported on it. */
  checkedAt: instant.nullable(),
})
export type HumanCheck = z.infer<typeof humanCheck>

const answer = z.object({
  id: z.string(),
  /** Null where the person watched and wrote nothing. */
  text: z.string().nullable(),
  seconds: z.number().nullable(),
  at: instant.nullable(),
})
export type Answer = z.infer<typeof answer>

const address = z
  .string()
  .trim()
  .regex(/^[1-9A-HJ-NP-Za-km-z]{32,44}$/, 'Enter a Solana address.')

const builderCode = z
  .string()
  .trim()
  .regex(/^[\w.-]{1,32}$/, 'Use up to 32 letters, digits, dots, dashes or underscores.')

const attentiumSettings = z.object({
  builderCode: z.string().nullable(),
  allowTreasury: z.boolean(),
  escrowProgram: z.string(),
  defaultEscrowProgram: z.string(),
})
export type AttentiumSettings = z.infer<typeof attentiumSettings>

const escrow = z.object({
  address: z.string(),
  /** All that the escrow holds, including what answerers have earned and not claimed. */
  balance: money,
  /** What was never spent: the most that Placard will withdraw. */
  withdrawable: money,
  /** Set aside for checks that are still running or being paid for. */
  reserved: money,
  /** What checks that have just ended will also leave, if no late answer comes. */
  notYetFinal: money,
  /** Why no RPC could show what was already withdrawn. `withdrawable` is then zero. */
  unknown: z.string().nullable(),
})

const builder = z.object({
  code: z.string(),
  /** A code earns nothing until Attentium registers it. */
  registered: z.boolean(),
  balance: money,
  /** The only wallet that can claim. */
  wallet: z.string().nullable(),
})
export type Builder = z.infer<typeof builder>

const ofAccount = z.object({ accountId: id })
const ofWallet = ofAccount.extend({ walletId: id, network: cluster })
const one = z.object({ id })

export const humanCheckMethods = {
  'humanChecks.price': command({
    summary: 'Ask Attentium’s oracle for a bid that beats the market, and how many orders wait.',
    input: ofAccount.extend({ duration }),
    output: z.object({ bidPerSecond: decimal, marketDepth: z.int().nullable(), at: instant }),
  }),
  'humanChecks.quote': command({
    summary: 'Get a quote for a human check, and check it. Nothing is signed or paid.',
    input: humanCheckRequest,
    output: payment,
  }),
  'humanChecks.list': query({
    summary: 'Human checks that were bought, newest first.',
    reads: ['humanChecks'],
    input: listInput.extend({
      status: z.string().max(40).optional(),
      subject: subject.optional(),
    }),
    output: page(humanCheck),
  }),
  'humanChecks.get': query({
    summary: 'One human check, with its answers in the order given.',
    reads: ['humanChecks'],
    input: one.extend({ ...paging.shape, limit: paging.shape.limit.unwrap().default(2000) }),
    output: humanCheck.extend({ answers: z.array(answer) }),
  }),
  'humanChecks.export': command({
    summary: 'Answers as a CSV file: one check’s, or those of every check of an account.',
    input: z.object({ id: id.optional(), accountId: id.optional() }),
    output: download,
  }),
  'humanChecks.forget': command({
    summary: 'Delete a check, its answers and its keys, which Attentium cannot issue again.',
    input: one,
    output: z.object({}),
  }),
  'humanChecks.settings': query({
    summary: 'An Attentium account’s builder code, escrow program and treasury permission.',
    reads: ['humanChecks'],
    input: ofAccount,
    output: attentiumSettings,
  }),
  'humanChecks.configure': command({
    summary:
      'Change the given settings. Allowing treasury payments or changing the program needs the passphrase.',
    input: ofAccount.extend({
      builderCode: builderCode.nullable().optional(),
      allowTreasury: z.boolean().optional(),
      escrowProgram: address.optional(),
      passphrase: passphrase.optional(),
    }),
    output: attentiumSettings,
  }),
  'humanChecks.escrow': command({
    summary: 'Read a wallet’s escrow from the network, and work out what was never spent.',
    input: ofWallet,
    output: escrow,
  }),
  'humanChecks.quoteWithdrawal': command({
    summary: 'Prepare to withdraw what was never spent, or part of it. Nothing is signed.',
    input: ofWallet.extend({ amount: positiveDecimal(USDC_DECIMALS).optional() }),
    output: payment,
  }),
  'humanChecks.builder': command({
    summary: 'Ask Attentium what the account’s builder code has earned.',
    input: ofAccount,
    output: builder,
  }),
  'humanChecks.quoteClaim': command({
    summary: 'Prepare to claim the builder code’s balance. Nothing is signed.',
    input: ofWallet,
    output: payment,
  }),
}
