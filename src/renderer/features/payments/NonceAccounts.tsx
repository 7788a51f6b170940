import { Button, Group, Stack, Text } from '@mantine/core'
import { useState } from 'react'
import { useLocation } from 'wouter'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks, solanaNetworkIds } from '../../../shared/networks.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import { Hex } from './Hex.tsx'
import { NetworkAction } from './NetworkAction.tsx'
import { type Cluster, describeLifetime, useNonces } from './use-nonces.ts'

/** A Solana wallet's nonce accounts, each with a way to close it. */
export function NonceAccounts({ wallet }: { wallet: Wallet }) {
  const [, navigate] = useLocation()
  const [network, setNetwork] = useState<Cluster>('solana')
  const [shown, setShown] = useState<Cluster | null>(null)
  const isShown = shown === network
  const { data, error, isFetching, refetch } = useNonces(wallet.id, isShown ? network : null)
  const close = useCommand('nonces.quoteClosing', {
    onSuccess: ({ id }) => navigate(`/payments/${id}`),
  })
  const controls = (
    <NetworkAction
      label="Network of the nonce accounts"
      ids={solanaNetworkIds}
      value={network}
      onChange={setNetwork}
      action={{
        label: 'List',
        isPending: isFetching,
        run: () => (isShown ? void refetch() : setShown(network)),
      }}
    />
  )
  return (
    <Section title="Nonce accounts" aside={controls}>
      <Stack gap="xs">
        <ErrorAlert error={error} />
        {data?.accounts.map((account) => (
          <Group key={account} justify="space-between" wrap="nowrap">
            <Hex>{account}</Hex>
            <Button
              size="xs"
              variant="default"
              flex="none"
              aria-label={`Close the nonce account ${account}`}
              loading={close.isPending && close.variables.account === account}
              onClick={() => close.mutate({ walletId: wallet.id, network, account })}
            >
              Close…
            </Button>
          </Group>
        ))}
        {data?.accounts.length === 0 && <Text size="sm">None on {networks[network].name}.</Text>}
        <Text size="xs" c="dimmed">
          A nonce account keeps a payment valid while it is signed offline. Closing one returns its
          rent{data && `, ${formatMoney(data.rent)},`} to this wallet.
          {wallet.watchOnly &&
            data?.accounts.length === 1 &&
            ` The last one’s closing must be signed and brought back in ${describeLifetime(data)}.`}
        </Text>
      </Stack>
    </Section>
  )
}
