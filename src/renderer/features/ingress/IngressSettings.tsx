import { Anchor, Divider, Group, Stack, Switch, Text } from '@mantine/core'
import { Link } from 'wouter'
import { useAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import { ListenerForm } from './ListenerForm.tsx'
import { ListenerState } from './ListenerState.tsx'
import { VerseEndpoints } from './VerseEndpoints.tsx'

const SENDERS = new Set(['verse', 'attentium', 'adswed'])

export function IngressSettings() {
  const status = useRead('ingress.status', {}).data
  const senders = useAccounts().filter(({ service }) => SENDERS.has(service))
  const configure = useCommand('ingress.configure')
  if (!status || (senders.length === 0 && status.state === 'off')) return null
  const verse = senders.filter(({ service }) => service === 'verse')

  return (
    <Section title="Webhooks" aside={<ListenerState state={status.state} />}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Services can tell Placard of a change at once. Without this, polling finds it a little
          later.
        </Text>
        <Group justify="space-between">
          {status.alwaysOn ? (
            <Text size="sm">{status.url ? `Listening at ${status.url}` : 'Always on'}</Text>
          ) : (
            <Switch
              label={status.url ? `Receive webhooks at ${status.url}` : 'Receive webhooks'}
              checked={status.enabled}
              onChange={(event) => configure.mutate({ enabled: event.currentTarget.checked })}
            />
          )}
          <Anchor component={Link} href="/settings/deliveries" size="sm">
            Recent deliveries
          </Anchor>
        </Group>
        <ErrorAlert error={status.problem ? { message: status.problem } : null} />
        {status.enabled && (
          <>
            <ListenerForm status={status} />
            {senders.some(({ service }) => service === 'attentium') && (
              <Text size="xs" c="dimmed">
                Attentium needs no registering: each new human check is given the public URL.
              </Text>
            )}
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
