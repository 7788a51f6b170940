import type { ReactNode } from 'react'
import type { Payment } from '../../../shared/contract/payments.ts'
import { networks } from '../../../shared/networks.ts'
import { useRead } from '../../app/data.ts'
import { Facts } from '../../components/Facts.tsx'
import { Hex } from './Hex.tsx'

interface Props {
  payment: Payment
  more?: Record<string, ReactNode>
}

/** What is bought, and who pays whom with what. */
export function PaymentFacts({ payment, more }: Props) {
  const { details, transfer, party, payer, network } = payment
  const wallet = useRead('wallets.list', {}).data?.rows.find(({ id }) => id === payment.walletId)
  const named = (name: string | undefined, address: string | null) => (
    <>
      {name}
      {address && <Hex>{address}</Hex>}
    </>
  )
  return (
    <Facts
      rows={{
        ...Object.fromEntries(details.map(({ label, value }) => [label, value])),
        To: named(party, transfer?.payee ?? null),
        From: named(wallet?.label, payer),
        Token: transfer && named(transfer.asset.name, transfer.asset.address),
        Network: networks[network].name,
        ...more,
      }}
    />
  )
}
