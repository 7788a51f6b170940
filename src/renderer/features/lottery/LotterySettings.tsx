import { Stack, Switch, Text } from '@mantine/core'
import { useAccounts } from '../../app/accounts.ts'
import { useCommand } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'

export function LotterySettings() {
  const accounts = useAccounts().filter(({ service }) => service === 'blocklottos')
  const change = useCommand('lottery.switch')
  if (accounts.length === 0) return null
  return (
    <Section title="Lottery">
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Block Lottos also runs a lottery on Polygon. It is gambling, and may be restricted where
          you live. Switched on, Placard asks about each of your EVM addresses. It never buys a
          ticket by itself.
        </Text>
        {accounts.map(({ id, label, surfaces }) => (
          <Switch
            key={id}
            label={accounts.length > 1 ? `Show the lottery of ${label}` : 'Show the lottery'}
            checked={surfaces.includes('lottery')}
            onChange={(event) => change.mutate({ accountId: id, on: event.currentTarget.checked })}
          />
        ))}
      </Stack>
    </Section>
  )
}
