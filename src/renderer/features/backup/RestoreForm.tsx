import { Button, FileInput, Group, PasswordInput, Progress, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useWindowEvent } from '@mantine/hooks'
import { IconFile } from '@tabler/icons-react'
import { useMutation } from '@tanstack/react-query'
import { useRef, useState } from 'react'
import { BACKUP_EXTENSION, type LocalCopy, type Restored } from '../../../shared/contract/backup.ts'
import { passphrase } from '../../../shared/contract/common.ts'
import { hasCode } from '../../../shared/errors.ts'
import { call } from '../../app/bridge.ts'
import { useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { problemIn } from '../../components/field-checks.ts'
import { formatInstant } from '../../components/format.ts'
import { RestoreEffects } from './RestoreEffects.tsx'
import { sendBackup } from './send-backup.ts'

interface Props {
  /** Without one, the operator chooses a file. */
  copy?: LocalCopy | undefined
  onRestored: (restored: Restored, gaveTwoPassphrases: boolean) => void
  onCancel: () => void
}

export function RestoreForm({ copy, onRestored, onCancel }: Props) {
  const hasProfile = useRead('vault.status', {}).data?.state !== 'absent'
  const form = useForm({
    initialValues: { file: null as File | null, passphrase: '', currentPassphrase: '' },
    validate: {
      file: (file) => (file || copy ? null : 'Choose a backup.'),
      passphrase: problemIn(passphrase),
    },
  })
  const [sending, setSending] = useState<number | null>(null)
  const [asksCurrent, setAsksCurrent] = useState(false)
  const [stop] = useState(() => new AbortController())
  /** So that a mistyped passphrase does not send the file again. */
  const sent = useRef<{ file: File; id: string }>(null)

  const restore = useMutation({
    async mutationFn({ file, ...typed }: typeof form.values) {
      const secret = { ...typed, currentPassphrase: typed.currentPassphrase || undefined }
      if (!file) return call('restore.fromCopy', { name: copy?.name ?? '', ...secret })
      if (sent.current?.file !== file) {
        setSending(0)
        const id = await sendBackup(file, stop.signal, setSending).finally(() => setSending(null))
        sent.current = { file, id }
      }
      return call('restore.finish', { id: sent.current.id, ...secret })
    },
    onSuccess: (restored, { currentPassphrase }) => onRestored(restored, currentPassphrase !== ''),
    onError(error) {
      if (error.fields?.currentPassphrase) setAsksCurrent(true)
      if (hasCode(error as unknown, 'wrong_passphrase')) form.setErrors(error.fields ?? {})
      else sent.current = null
    },
  })
  const isRestoring = restore.isPending && sending === null

  function cancel() {
    stop.abort()
    onCancel()
  }
  useWindowEvent('keydown', ({ key }) => {
    if (key === 'Escape' && !isRestoring) cancel()
  })

  return (
    <form onSubmit={form.onSubmit((values) => restore.mutate(values))}>
      <Stack>
        {copy ? (
          <Text size="sm">The local copy of {formatInstant(copy.createdAt)}.</Text>
        ) : (
          <FileInput
            label="Backup file"
            placeholder={`Choose a ${BACKUP_EXTENSION} file`}
            accept={BACKUP_EXTENSION}
            leftSection={<IconFile size={16} />}
            disabled={restore.isPending}
            {...form.getInputProps('file')}
          />
        )}
        <PasswordInput
          label="Passphrase"
          description="The one the vault had when the backup was made."
          autoComplete="current-password"
          data-autofocus={copy && true}
          {...form.getInputProps('passphrase')}
        />
        {asksCurrent && (
          <PasswordInput
            label="This vault’s passphrase"
            description="It stays the passphrase after the restore."
            autoComplete="current-password"
            autoFocus
            {...form.getInputProps('currentPassphrase')}
          />
        )}
        <RestoreEffects hasProfile={hasProfile} />
        {sending !== null && <Progress value={sending * 100} aria-label="Reading the backup" />}
        <ErrorAlert error={restore.error?.code === 'wrong_passphrase' ? null : restore.error} />
        <Group justify="end" gap="xs">
          <Button variant="default" disabled={isRestoring} onClick={cancel}>
            Cancel
          </Button>
          <Button type="submit" color={hasProfile ? 'red' : undefined} loading={restore.isPending}>
            {hasProfile ? 'Replace and restore' : 'Restore'}
          </Button>
        </Group>
      </Stack>
    </form>
  )
}
