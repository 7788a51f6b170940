import { Button, Divider, Group, Stack, Switch, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import { useAccount, useAccounts } from '../../app/accounts.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'

interface Props {
  guard: { accountId: string; name: string; enabled: boolean; problem: string | null }
  switchLabel?: string
  title: ReactNode
  detail: ReactNode
  status: ReactNode
  isSaving: boolean
  onSwitch: (enabled: boolean) => void
  onEdit: () => void
  onRemove: () => void
  /** Buttons that suit its present state. */
  children?: ReactNode
}

export function GuardRow(props: Props) {
  const { guard, switchLabel, title, detail, status, isSaving, children, ...on } = props
  const account = useAccount(guard.accountId)
  const isOneOfSeveral = useAccounts().filter(({ service }) => service === 'verse').length > 1
  return (
    <Stack gap="sm" role="group" aria-label={guard.name}>
      <Divider />
      <Group wrap="nowrap">
        <Switch
          aria-label={switchLabel ?? `Guard on ${guard.name}`}
          checked={guard.enabled}
          disabled={isSaving}
          onChange={(event) => on.onSwitch(event.currentTarget.checked)}
        />
        <Stack gap={0} flex={1} miw={0}>
          <Text size="sm" fw={600} truncate>
            {title}
          </Text>
          <Text size="xs" c="dimmed">
            {isOneOfSeveral && `${account?.label} · `}
            {detail}
          </Text>
          {children && (
            <Group gap={6} mt={8}>
              {children}
            </Group>
          )}
        </Stack>
        {status}
        <Group gap={6} wrap="nowrap">
          <Button variant="default" size="xs" onClick={on.onEdit}>
            Edit
          </Button>
          <Button variant="subtle" color="gray" size="xs" onClick={on.onRemove}>
            Remove
          </Button>
        </Group>
      </Group>
      <ErrorAlert error={guard.problem ? { message: guard.problem } : null} />
    </Stack>
  )
}
