import { Anchor, Divider, Group, Stack, Text } from '@mantine/core'
import { Link } from 'wouter'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import { services } from '../../services/list.ts'
import { ListenerForm } from './ListenerForm.tsx'
import { ListenerState } from './ListenerState.tsx'
import { ListenerSwitch } from './ListenerSwitch.tsx'
import { VerseEndpoints } from './VerseEndpoints.tsx'

export function IngressSettings() {
  const status = useRead('ingress.status', {}).data
  const accounts = useAccounts()
  const senders = services.flatMap(({ id, webhooks = [] }) =>
    accounts.some(({ service }) => service === id) ? webhooks : [],
  )
  if (!status || (senders.length === 0 && status.state === 'off')) return null
  const verse = accounts.filter(({ service }) => service === 'verse')

  return (
    <Section title="Webhooks" aside={<ListenerState state={status.state} />}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          {[...new Set(senders.map(({ reason }) => reason))].join(' ')}
        </Text>
        <Group justify="space-between">
          <ListenerSwitch status={status} what="webhooks" />
          <Anchor component={Link} href="/settings/webhooks/deliveries" size="sm">
            Recent deliveries
          </Anchor>
        </Group>
        <ErrorAlert error={status.problem ? { message: status.problem } : null} />
        {status.enabled && (
          <>
            <ListenerForm status={status} />
            {senders
              .flatMap(({ note }) => note ?? [])
              .map((note) => (
                <Text key={note} size="xs" c="dimmed">
                  {note}
                </Text>
              ))}
            {verse.length > 0 && (
              <>
                <Divider />
                <VerseEndpoints accounts={verse} publicUrl={status.publicUrl} />
              </>
            )}
          </>
        )}
      </Stack>
    </Section>
  )
}
