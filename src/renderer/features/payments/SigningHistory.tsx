import { Button, Modal, Stack, Text } from '@mantine/core'
import { IconSignature } from '@tabler/icons-react'
import { useState } from 'react'
import type { OfflineSignature } from '../../../shared/contract/offline-signing.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatInstant, NONE } from '../../components/format.ts'
import { formatFee } from './figures.ts'
import { Hex } from './Hex.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'
import { formatSigned, UnverifiedFacts } from './RequestFacts.tsx'

function Payee({ details }: OfflineSignature) {
  if (!details) {
    return (
      <Text span inherit c="dimmed">
        Not recorded by the version that signed it
      </Text>
    )
  }
  if (details.transfer.direction) return 'The wallet itself'
  return (
    <Text span inherit ff="monospace">
      {details.transfer.payee}
    </Text>
  )
}

/** Everything that this computer signed for another. It cannot know which were sent. */
export function SigningHistory() {
  const [shown, show] = useState<OfflineSignature | null>(null)
  const columns: Column<OfflineSignature>[] = [
    { title: 'Signed', width: 170, cell: ({ signedAt }) => formatInstant(signedAt) },
    { title: 'To', cell: (signature) => <Payee {...signature} /> },
    {
      title: 'Network',
      width: 130,
      cell: ({ details }) => (details ? networks[details.network].name : NONE),
    },
    {
      title: 'Amount',
      width: 170,
      figure: true,
      cell: ({ details, amount }) => (details ? formatSigned(details) : `−${formatMoney(amount)}`),
    },
    {
      title: 'Details',
      untitled: true,
      width: 90,
      cell: (signature) =>
        signature.details && (
          <Button variant="subtle" size="compact-sm" onClick={() => show(signature)}>
            Details
          </Button>
        ),
    },
  ]
  return (
    <>
      <DataTable
        method="payments.signatures"
        input={{}}
        noun="signature"
        columns={columns}
        empty={
          <EmptyState icon={IconSignature} title="Nothing has been signed here">
            Each request that this computer signs is listed here. What leaves a wallet counts
            against the daily limit, whether or not it is then sent.
          </EmptyState>
        }
      />
      {shown?.details && (
        <Modal opened size="lg" title={formatSigned(shown.details)} onClose={() => show(null)}>
          <Stack gap="sm">
            <PaymentFacts
              payment={{ ...shown.details, details: [], party: shown.details.payeeName ?? '' }}
              more={{
                Network: networks[shown.details.network].name,
                'Fee at most': formatFee(shown.details.maxFee),
                Signed: formatInstant(shown.signedAt),
                Transaction: <Hex>{shown.details.txHash}</Hex>,
              }}
            />
            <UnverifiedFacts {...shown.details.unverified} />
          </Stack>
        </Modal>
      )}
    </>
  )
}
