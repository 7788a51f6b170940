import type { Reason } from '../../../shared/contract/payments.ts'
import type { PaymentRecord } from '../stored/schema.ts'

const REASONS = {
  reverted: 'The transaction was reverted. Only the network fee was spent. Ask for a new quote.',
  superseded:
    'The transaction can never land: it lapsed, or another from this wallet took its place. Nothing was paid. Ask for a new quote.',
  recalled: 'Your cancellation took the payment’s place. Only the network fee was spent.',
  reorganised: 'The network dropped the block that held the transaction. Placard sends it again.',
  undone:
    'The transaction was in a block, and the network no longer shows it as paid. Look up its hash in the explorer before paying again.',
  duplicate:
    'Another payment from this wallet is the very same transaction. The money moved once, and the ledger has it under that payment.',
  overtaken:
    'This payment came from a backup, and its transaction can no longer land. It may have been paid in another form after the backup was made. Look at the wallet in the explorer before paying again.',
  forgotten:
    'No RPC remembers far enough back to show what became of this payment, so it may have been paid. Look at the wallet in the explorer before paying again. An RPC with full history, under Payments, Networks, lets Placard find out.',
  unsent:
    'No RPC shows the signed transaction, and its quote has run out, so Placard has stopped sending it. Some node may still hold it. Placard keeps watching, and makes this payment again only in a way that lets just one of the two land.',
}

export type ReasonCode = keyof typeof REASONS

export const because = (code: ReasonCode): Reason => ({ code, message: REASONS[code] })

export const UNCHECKED_FAILURE: Reason = {
  code: 'superseded',
  message:
    'An earlier release of Placard closed this payment as unpaid, and no RPC remembers far enough back to check that. If you are in doubt, look at the wallet in the explorer before paying again.',
}

/** Why a payment can never land: one of Placard's own took its slot, or the transaction `by`. */
export function supersededBy(by?: PaymentRecord | string): Reason {
  if (!by) return because('superseded')
  const message =
    typeof by === 'string'
      ? `Another transaction from this wallet, ${by}, took its place for good. Nothing was paid. Ask for a new quote.`
      : `Your payment “${by.title}” to ${by.party} took its place. Nothing was paid by this one. If the two were for the same thing, do not pay again.`
  return { code: 'superseded', message }
}
