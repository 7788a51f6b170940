import { Button, Divider, Group, Loader, Stack, Text } from '@mantine/core'
import { IconRefresh } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { formatMoney } from '../../../shared/money.ts'
import type { NetworkId } from '../../../shared/networks.ts'
import { toInstant } from '../../../shared/time.ts'
import { call } from '../../app/bridge.ts'
import { Ago } from '../../components/Ago.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'

export function Balances(input: { walletId: string; network: NetworkId }) {
  const read = useQuery({
    queryKey: ['networks.balances', input],
    queryFn: () => call('networks.balances', input),
    gcTime: 0,
  })
  return (
    <Stack gap="sm" mt="sm">
      <Divider />
      <ErrorAlert error={read.error} />
      <Group align="end" wrap="nowrap">
        {read.isPending && <Loader size="sm" color="gray" role="status" aria-label="Loading" />}
        <Group component="dl" gap="xl" m={0} mr="auto">
          {read.data?.rows.map(({ asset, balance }) => (
            <div key={asset.name}>
              <Text component="dt" size="xs" c="dimmed">
                {asset.name}
              </Text>
              <Text component="dd" className="figure" fw={600}>
                {formatMoney(balance)}
              </Text>
            </div>
          ))}
        </Group>
        {read.data && (
          <Text size="xs" c="dimmed" flex="none" lh="22px">
            Read <Ago at={toInstant(read.dataUpdatedAt)} />
          </Text>
        )}
        {!read.isPending && (
          <Button
            size="compact-xs"
            variant="subtle"
            flex="none"
            leftSection={<IconRefresh size={13} />}
            loading={read.isFetching}
            onClick={() => void read.refetch()}
          >
            Refresh
          </Button>
        )}
      </Group>
    </Stack>
  )
}
