import { Alert, Button, Group, Select, Stack, Text } from '@mantine/core'
import { type ReactNode, useState } from 'react'
import type { Payment } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import type { solanaNetworkIds } from '../../../shared/networks.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Loading } from '../../components/Loaded.tsx'
import { isVoid } from './PaymentStatus.tsx'
import { describeLifetime, useNonces } from './use-nonces.ts'

interface Props {
  walletId: string
  network: (typeof solanaNetworkIds)[number]
  /** Draws the payment that sets the account up. */
  panel: (payment: Payment) => ReactNode
  children: ReactNode
}

/** Holds an offline Solana payment's sheet back until its wallet has a nonce account. */
export function NonceGate({ walletId, network, panel, children }: Props) {
  const status = useNonces(walletId, network)
  const funders = (useRead('wallets.list', {}).data?.rows ?? []).filter(
    ({ id, chain, watchOnly }) => chain === 'solana' && (!watchOnly || id === walletId),
  )
  const [chosen, choose] = useState<string | null>(null)
  const funderId = chosen ?? funders.find(({ watchOnly }) => !watchOnly)?.id ?? walletId
  const quote = useCommand('nonces.quoteAccount')
  const setUp = useRead('payments.get', quote.data ? { id: quote.data.id } : null).data

  if (status.isPending) return <Loading />
  // If the node is down, the sheet says so among its obstacles.
  if (!status.data || status.data.accounts.length > 0) return children
  const isUnderWay = setUp && !isVoid(setUp)
  return (
    <Stack gap="sm">
      <Alert title="First, this wallet needs a nonce account">
        <Text size="sm">
          A Solana transaction lapses in {describeLifetime(status.data)} unless it has one. It is
          set up once, holds {formatMoney(status.data.rent)} as rent, and only this wallet can use
          it.
          {funderId === walletId &&
            ' Paid from this wallet, the set-up itself must be signed and brought back in that time.'}
        </Text>
        {setUp?.reason && (
          <Text size="sm" mt="xs">
            {setUp.reason.message}
          </Text>
        )}
      </Alert>
      {isUnderWay ? (
        panel(setUp)
      ) : (
        <Group align="end" gap="xs">
          <Select
            label="Pay the rent from"
            flex={1}
            data={funders.map(({ id, label }) => ({ value: id, label }))}
            value={funderId}
            onChange={choose}
          />
          <Button
            loading={quote.isPending}
            onClick={() => quote.mutate({ walletId, network, funderId })}
          >
            Set up a nonce account
          </Button>
        </Group>
      )}
    </Stack>
  )
}
