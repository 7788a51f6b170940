import { Group, SegmentedControl, Text } from '@mantine/core'
import { settings } from '../../../shared/contract/app.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'

const themes = [
  { value: 'auto', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
]

export function Appearance() {
  const current = useRead('settings.get', {}).data?.theme
  const save = useCommand('settings.set')
  const isLinux = useRead('desktop.get', {}).data?.preferences?.system === 'linux'
  return (
    <Section title="Appearance">
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          Follow this computer’s theme, or keep to one.
          {isLinux && ' Menus and dialogs change at the next start.'}
        </Text>
        <SegmentedControl
          aria-label="Theme"
          data={themes}
          value={current ?? 'auto'}
          onChange={(theme) => save.mutate({ theme: settings.shape.theme.parse(theme) })}
        />
      </Group>
    </Section>
  )
}
