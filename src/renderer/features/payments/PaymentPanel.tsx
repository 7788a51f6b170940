import type { Payment } from '../../../shared/contract/payments.ts'
import { ApprovalSheet } from './ApprovalSheet.tsx'
import { PaymentProgress } from './PaymentProgress.tsx'

/** Any payment, from approval to its end. A view that buys something shows this. */
export function PaymentPanel({ payment }: { payment: Payment }) {
  const { id, transfer, approval } = payment
  return transfer && approval ? (
    <ApprovalSheet key={id} payment={payment} transfer={transfer} approval={approval} />
  ) : (
    <PaymentProgress payment={payment} />
  )
}
