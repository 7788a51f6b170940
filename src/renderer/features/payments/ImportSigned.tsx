import { Group, Stack } from '@mantine/core'
import type { ReactNode } from 'react'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { SigningFileButton } from './SigningFileButton.tsx'

/** A row of actions that ends in importing a payment's signed file. */
export function ImportSigned({
  id,
  label,
  children,
}: {
  id: string
  label: string
  children?: ReactNode
}) {
  const send = useCommand('payments.importSigned', { onError() {} })
  return (
    <Stack gap="sm">
      <ErrorAlert error={send.error} />
      <Group justify="end" gap="xs">
        {children}
        <SigningFileButton
          variant={children ? 'filled' : 'default'}
          loading={send.isPending}
          onPick={(fileBase64) => send.mutate({ id, fileBase64 })}
        >
          {label}
        </SigningFileButton>
      </Group>
    </Stack>
  )
}
