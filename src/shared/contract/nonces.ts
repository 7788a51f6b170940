import { z } from 'zod'
import { id, money } from './common.ts'
import { command } from './define.ts'
import { cluster } from './human-checks.ts'
import { payment } from './payments.ts'

const ofWallet = z.object({ walletId: id, network: cluster })

export const nonceMethods = {
  'nonces.status': command({
    summary: 'Read a Solana wallet’s nonce accounts. Each carries one offline payment at a time.',
    input: ofWallet,
    output: z.object({
      accounts: z.array(z.string()),
      rent: money,
      /** How long a transaction without a nonce lasts, by the measured slot time. Null if unknown. */
      lapsesAfterMs: z.int().nullable(),
    }),
  }),
  'nonces.quoteClosing': command({
    summary: 'Prepare to close one of a wallet’s nonce accounts. Its rent goes to that wallet.',
    input: ofWallet.extend({ account: z.string().trim().max(100) }),
    output: payment,
  }),
  'nonces.quoteAccount': command({
    summary: 'Prepare a nonce account for a wallet. Any wallet may fund it, and gains no control.',
    input: ofWallet.extend({ funderId: id.optional() }),
    output: payment,
  }),
}
