import { Button, Group, Stack, Text } from '@mantine/core'
import type { FormerClient } from '../../../shared/contract/agency.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Section } from '../../components/Section.tsx'

function Row({ accountId, id, name, ownData }: FormerClient) {
  const forget = useCommand('clients.forget', { success: `${name} was forgotten` })
  const kept = new Intl.ListFormat('en-GB').format([...ownData, 'its audit log'])
  const confirm = () =>
    confirmDestructive({
      title: `Forget ${name}?`,
      consequence: `Deleted for good: ${kept}. Nothing changes at VERSE.`,
      action: 'Forget',
      onConfirm: () => forget.mutate({ accountId, id }),
    })
  return (
    <Group justify="space-between" wrap="nowrap">
      <Text size="sm" truncate>
        {name}{' '}
        <Text span inherit c="dimmed">
          · Kept in case it returns: {kept}
        </Text>
      </Text>
      <Button
        size="compact-xs"
        variant="subtle"
        flex="none"
        aria-label={`Forget ${name}`}
        onClick={confirm}
      >
        Forget
      </Button>
    </Group>
  )
}

/** The clients that VERSE has stopped listing, whose data Placard still holds. */
export function FormerClients({ accountId }: { accountId: string | undefined }) {
  const rows = useRead('clients.former', { accountId }).data?.rows ?? []
  if (rows.length === 0) return null
  return (
    <Section title="No longer listed by VERSE">
      <Stack gap={6} mah={140} style={{ overflowY: 'auto' }}>
        {rows.map((row) => (
          <Row key={`${row.accountId} ${row.id}`} {...row} />
        ))}
      </Stack>
    </Section>
  )
}
