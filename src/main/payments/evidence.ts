import type { Payment } from '../../shared/contract/payments.ts'
import { toInstant } from '../../shared/time.ts'
import type { OfferedFile } from '../files/downloads.ts'
import type { PaymentRecord } from './stored/schema.ts'

export const jsonFile = (name: string, content: object): OfferedFile => ({
  name,
  type: 'application/json',
  content: () => [`${JSON.stringify(content, null, 2)}\n`],
})

/** What a service's support needs to find a payment. It holds hashes, never signed bytes. */
export function evidenceFile(record: PaymentRecord, payment: Payment, now: number): OfferedFile {
  const { id, kind, state, title, details, party, purpose, network, payer, transfer, notes } =
    payment
  const { txHash, explorerUrl, confirmations, feePaid, reason, evidence, result } = payment
  return jsonFile(`placard-evidence-${id}.json`, {
    format: 'placard-payment-evidence',
    version: 1,
    exportedAt: toInstant(now),
    payment: { id, kind, state, title, details, party, purpose, reason },
    transfer: { network, payer, ...transfer, notes },
    chain: {
      txHash,
      explorerUrl,
      blockTime: record.blockTime === null ? null : toInstant(record.blockTime),
      confirmations,
      feePaid,
      attempts: payment.attempts,
    },
    service: { evidence, result },
    steps: payment.steps,
  })
}
