import { Group, type MantineColor, Text } from '@mantine/core'
import type { Icon } from '@tabler/icons-react'
import type { ReactNode } from 'react'

interface Props {
  label: string
  color: MantineColor
  icon: Icon
  actions: ReactNode
  children: ReactNode
}

/** A strip across the window, for a state that colours every page. */
export function Bar({ label, color, icon: Icon, actions, children }: Props) {
  return (
    <Group
      component="section"
      aria-label={label}
      flex="none"
      wrap="nowrap"
      gap="xs"
      px={18}
      py={6}
      bg={`color-mix(in srgb, var(--mantine-color-${color}-6) 16%, var(--mantine-color-body))`}
      style={{ borderBottom: '1px solid var(--mantine-color-default-border)' }}
    >
      <Icon size={16} style={{ flex: 'none' }} />
      <Text size="sm" flex={1} miw={0} style={{ overflowWrap: 'anywhere' }}>
        <b>{label}.</b> {children}
      </Text>
      {actions}
    </Group>
  )
}
