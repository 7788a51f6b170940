import { Group, Text } from '@mantine/core'
import { useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { EnterSandbox } from './EnterSandbox.tsx'

export function SandboxSettings() {
  if (useRead('sandbox.status', {}).data?.active !== false) return null
  return (
    <Section title="Sandbox">
      <Group justify="space-between">
        <Text size="sm" c="dimmed" flex={1}>
          Practise on a made-up network with play money, in a separate profile.
        </Text>
        <EnterSandbox />
      </Group>
    </Section>
  )
}
