import { Group, Text } from '@mantine/core'
import { useAccount } from '../app/accounts.ts'
import { StagingBadge } from './AccountMarks.tsx'

/** Whose row it is, in a list across accounts. */
export function AccountName({ id }: { id: string }) {
  const account = useAccount(id)
  return (
    <Group gap={6} wrap="nowrap">
      <Text inherit truncate title={account?.label}>
        {account?.label}
      </Text>
      <StagingBadge account={account} />
    </Group>
  )
}
