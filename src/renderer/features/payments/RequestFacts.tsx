import { Paper, Text } from '@mantine/core'
import type { SigningRequest } from '../../../shared/contract/payments.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatTransfer } from './figures.ts'
import { toRows } from './PaymentFacts.tsx'

/** The amount of a request, as far as its bytes give one. */
export function formatSigned({
  transfer,
  unstated,
}: Pick<SigningRequest, 'transfer' | 'unstated'>) {
  return unstated.includes('amount')
    ? `Unstated ${transfer.amount.currency} in`
    : formatTransfer(transfer)
}

export function UnverifiedFacts({ title, party, details }: SigningRequest['unverified']) {
  return (
    <Paper withBorder p="sm" style={{ borderStyle: 'dashed' }}>
      <Text size="xs" fw={600} c="dimmed" mb={6}>
        Unverified: what the other computer says this is for
      </Text>
      <Facts rows={{ ...toRows(details), Payment: title, Payee: party }} />
    </Paper>
  )
}
