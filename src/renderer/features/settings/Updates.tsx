import { Button, Group, Progress, Stack, Text } from '@mantine/core'
import type { UpdateStatus } from '../../../shared/contract/updates.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { formatInstant } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'

function describe({ state, version, checkedAt }: UpdateStatus): [string, string] {
  const checked = checkedAt ? `Last checked ${formatInstant(checkedAt)}.` : ''
  const texts: Record<typeof state, [string, string]> = {
    off: ['This copy does not look for updates', 'To update, install a newer version over it.'],
    unknown: ['Placard does not know yet whether there is an update', 'It looks once a day.'],
    current: ['Placard is up to date', checked],
    available: [`Placard ${version} is available`, 'Downloading it does not install it.'],
    downloading: [`Downloading Placard ${version}`, 'You can go on working.'],
    ready: [
      `Placard ${version} is ready to install`,
      'Alerts and guards stop until Placard is back. Your system may ask for your password.',
    ],
  }
  return texts[state]
}

export function Updates() {
  const status = useRead('updates.status', {}).data
  const isDesktop = Boolean(useRead('desktop.get', {}).data?.preferences)
  const check = useCommand('updates.check')
  const download = useCommand('updates.download')
  const install = useCommand('updates.install')
  if (!status || !isDesktop) return null
  const { state, progress, problem } = status
  const [headline, hint] = describe(status)

  return (
    <Section title="Updates">
      <Stack gap="sm">
        <Group justify="space-between" wrap="nowrap">
          <div role="status">
            <Text size="sm">{headline}</Text>
            <Text size="xs" c="dimmed">
              {hint}
            </Text>
          </div>
          {(state === 'unknown' || state === 'current') && (
            <Button
              variant="default"
              flex="none"
              loading={check.isPending}
              onClick={() => check.mutate({})}
            >
              Check now
            </Button>
          )}
          {state === 'available' && (
            <Button flex="none" loading={download.isPending} onClick={() => download.mutate({})}>
              Download
            </Button>
          )}
          {state === 'ready' && (
            <Button flex="none" loading={install.isPending} onClick={() => install.mutate({})}>
              Restart and install
            </Button>
          )}
        </Group>
        {state === 'downloading' && <Progress value={100 * progress} aria-label="Downloaded" />}
        <ErrorAlert error={problem ? { message: problem } : null} />
      </Stack>
    </Section>
  )
}
