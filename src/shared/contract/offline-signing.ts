import { z } from 'zod'
import { id, instant, money, page, paging, passphrase } from './common.ts'
import { command, nothing, query } from './define.ts'
import { download } from './files.ts'
import {
  consent,
  MAX_SIGNING_FILE_BYTES,
  payment,
  SIGNING_FILE_TOO_LARGE,
  signingRequest,
} from './payments.ts'

const fileBase64 = z
  .string()
  .min(1, 'That file is empty.')
  .max(Math.ceil(MAX_SIGNING_FILE_BYTES / 3) * 4, SIGNING_FILE_TOO_LARGE)

const one = z.object({ id })

/** A request as it was decoded when it was signed. */
export const signatureDetails = signingRequest
  .pick({
    network: true,
    payer: true,
    transfer: true,
    maxFee: true,
    notes: true,
    payeeName: true,
    unstated: true,
    unverified: true,
  })
  .extend({ paymentId: z.string(), txHash: z.string() })

const offlineSignature = z.object({
  id: z.string(),
  signedAt: instant,
  amount: money,
  /** Whether it counts against the daily limit, for 24 hours from its signing. */
  counted: z.boolean(),
  /** Null for one that release 0.2.0 or an earlier one signed. */
  details: signatureDetails.nullable(),
})
export type OfflineSignature = z.infer<typeof offlineSignature>

const program = z.object({ address: z.string().trim().min(1, 'Enter the program’s id.').max(100) })

export const offlineMethods = {
  'payments.approveOffline': command({
    summary: 'Approve a quoted payment for signing on another computer, fixing its transaction.',
    input: one.extend(consent),
    output: payment,
  }),
  'payments.exportRequest': command({
    summary: 'The signing request of a payment approved for offline signing, as a file.',
    input: one,
    output: download,
  }),
  'payments.readRequest': query({
    summary: 'Decode a signing request and hold it to this computer’s limits. Uses no network.',
    reads: ['payments', 'wallets'],
    input: z.object({ fileBase64 }),
    output: signingRequest,
  }),
  'payments.signRequest': command({
    summary: 'Sign a signing request, and give the result as a file. Uses no network.',
    input: z.object({ fileBase64, ...consent }),
    output: download,
  }),
  'payments.signatures': query({
    summary: 'What this computer has signed for other computers, newest first.',
    reads: ['payments'],
    input: paging,
    output: page(offlineSignature),
  }),
  'payments.trustedPrograms': query({
    summary: 'The Solana program ids, besides the published ones, that a signing request may call.',
    reads: ['payments'],
    input: nothing,
    output: z.object({ rows: z.array(z.object({ address: z.string(), trustedAt: instant })) }),
  }),
  'payments.trustProgram': command({
    summary: 'Let signing requests call a Solana program at this id.',
    input: program.extend({ passphrase }),
    output: nothing,
  }),
  'payments.forgetProgram': command({
    summary: 'Stop letting signing requests call a Solana program at this id.',
    input: program,
    output: nothing,
  }),
  'payments.importSigned': command({
    summary: 'Check a signed file against its request, store it and broadcast it, once.',
    input: z.object({ id: id.optional(), fileBase64 }),
    output: payment,
  }),
}
