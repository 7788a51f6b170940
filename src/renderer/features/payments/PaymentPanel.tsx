import type { Payment } from '../../../shared/contract/payments.ts'
import { solanaNetworkIds } from '../../../shared/networks.ts'
import { ApprovalSheet } from './ApprovalSheet.tsx'
import { AwaitingSignature } from './AwaitingSignature.tsx'
import { NonceGate } from './NonceGate.tsx'
import { PaymentProgress } from './PaymentProgress.tsx'

/** A wallet's first nonce account is opened, and its last closed, without one. */
const NEED_NO_NONCE = ['nonce_account', 'nonce_account_closing']

/** Any payment, from approval to its end. A view that buys something shows this. */
export function PaymentPanel({ payment }: { payment: Payment }) {
  const { id, transfer, approval, offline } = payment
  if (!transfer || !approval) return <PaymentProgress payment={payment} />
  if (offline?.awaitsSignature) {
    return <AwaitingSignature key={id} payment={payment} transfer={transfer} by={approval.by} />
  }
  const sheet = <ApprovalSheet key={id} payment={payment} transfer={transfer} approval={approval} />
  const cluster = solanaNetworkIds.find((each) => each === payment.network)
  if (!offline || !cluster || NEED_NO_NONCE.includes(payment.kind)) return sheet
  return (
    <NonceGate
      walletId={payment.walletId}
      network={cluster}
      panel={(setUp) => <PaymentPanel payment={setUp} />}
    >
      {sheet}
    </NonceGate>
  )
}
