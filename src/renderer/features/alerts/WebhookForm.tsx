import { Button, Group, PasswordInput, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import type { AlertSettings } from '../../../shared/contract/alerts.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'

export function WebhookForm({ webhook }: Pick<AlertSettings, 'webhook'>) {
  const form = useForm({ initialValues: { url: '' } })
  const save = useCommand('alerts.setWebhook', {
    onSuccess: () => form.reset(),
    onError: (error) => form.setErrors({ url: error.fields?.url ?? error.message }),
  })
  const remove = useCommand('alerts.setWebhook')
  // A failed test shows below, as the webhook's last error.
  const test = useCommand('alerts.testWebhook', { success: 'The test was accepted', onError() {} })

  return (
    <Section title="Slack or another webhook">
      {webhook ? (
        <Stack gap="sm">
          <Group justify="space-between" wrap="nowrap">
            <Text size="sm">
              Notifications are also posted to <b>{webhook.host}</b>.{' '}
              {webhook.sentAt && (
                <>
                  Last accepted <Ago at={webhook.sentAt} />.{' '}
                </>
              )}
              {webhook.waiting > 0 && `${plural(webhook.waiting, 'message')} waiting.`}
            </Text>
            <Group gap="xs" wrap="nowrap" flex="none">
              <Button variant="default" loading={test.isPending} onClick={() => test.mutate({})}>
                Send a test
              </Button>
              <Button variant="subtle" color="red" onClick={() => remove.mutate({ url: null })}>
                Remove
              </Button>
            </Group>
          </Group>
          <ErrorAlert error={webhook.error === null ? null : { message: webhook.error }} />
        </Stack>
      ) : (
        <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
          <PasswordInput
            label="Webhook address"
            description="Each notification is posted there too. The address is kept encrypted and not shown again."
            placeholder="https://hooks.slack.com/services/…"
            autoComplete="off"
            {...form.getInputProps('url')}
          />
          <Button type="submit" variant="default" mt="sm" loading={save.isPending}>
            Save address
          </Button>
        </form>
      )}
    </Section>
  )
}
