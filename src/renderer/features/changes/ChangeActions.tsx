import { Button, Menu, Modal, Stack, Text } from '@mantine/core'
import { useState } from 'react'
import { useLocation } from 'wouter'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { MoreActions } from '../../components/MoreActions.tsx'
import { EditChange } from './EditChange.tsx'
import { refOf, ReviewChange } from './ReviewChange.tsx'
import { useStartJob } from './use-start-job.ts'

const EDITABLE = new Set<BulkJob['origin']>(['bulk', 'edit', 'import', 'replace'])

export function ChangeActions({ job }: { job: BulkJob }) {
  const { id, state, waiting, failed, cancelled, hasStarted, canUndo, putBackAt } = job
  const [, navigate] = useLocation()
  const [dialog, setDialog] = useState<'edit' | 'undo'>()
  const close = () => setDialog(undefined)
  const cancel = useCommand('bulk.cancel')
  const retry = useCommand('bulk.retry')
  const proceed = useCommand('bulk.proceed')
  const remove = useCommand('bulk.remove', {
    onSuccess: () => navigate('/changes', { replace: true }),
  })
  const editing = hasStarted ? 'Put-back time' : 'Edit'
  const isEditable = hasStarted
    ? putBackAt !== null || (canUndo && !job.undoneBy)
    : waiting > 0 && job.timing.startAt !== undefined
  const modal = { onClose: close, closeOnClickOutside: false, size: 760 }

  const confirmRemoval = () =>
    confirmDestructive({
      title: 'Remove this change from the list?',
      consequence: 'What it changed stays changed, and can no longer be undone.',
      action: 'Remove',
      onConfirm: () => remove.mutate({ id }),
    })

  return (
    <>
      {EDITABLE.has(job.origin) && isEditable && (
        <Button variant="default" onClick={() => setDialog('edit')}>
          {editing}
        </Button>
      )}
      {(waiting > 0 || cancel.isPending) && (
        <Button variant="default" loading={cancel.isPending} onClick={() => cancel.mutate({ id })}>
          {hasStarted ? 'Cancel the rest' : 'Cancel the change'}
        </Button>
      )}
      {cancelled > 0 && (
        <Button variant="default" onClick={() => retry.mutate({ id, state: 'cancelled' })}>
          Resume
        </Button>
      )}
      {canUndo && (
        <Button variant="default" onClick={() => setDialog('undo')}>
          Undo
        </Button>
      )}
      {failed > 0 && (
        <Button
          variant={state === 'halted' ? 'default' : 'filled'}
          loading={retry.isPending}
          onClick={() => retry.mutate({ id })}
        >
          Retry {plural(failed, 'failure')}
        </Button>
      )}
      {(state === 'halted' || state === 'watching') && (
        <Button loading={proceed.isPending} onClick={() => proceed.mutate({ id })}>
          Go on now
        </Button>
      )}
      {waiting === 0 && !putBackAt && (
        <MoreActions loading={remove.isPending}>
          <Menu.Item onClick={confirmRemoval}>Remove from list</Menu.Item>
        </MoreActions>
      )}
      <Modal {...modal} opened={dialog === 'edit'} title={hasStarted ? editing : 'Edit the change'}>
        {dialog === 'edit' && <EditChange job={job} onClose={close} />}
      </Modal>
      <Modal {...modal} opened={dialog === 'undo'} title="Undo the change">
        {dialog === 'undo' && <Undo job={job} onClose={close} />}
      </Modal>
    </>
  )
}

function Undo({ job: { id, waiting }, onClose }: { job: BulkJob; onClose: () => void }) {
  const read = useRead('bulk.previewUndo', { id })
  const undo = useStartJob('bulk.undo')
  return (
    <Stack gap="xs">
      <Text size="sm" c="dimmed">
        Placard reads VERSE first, and spares whatever someone has changed since.
        {waiting > 0 && ` It cancels the ${plural(waiting, 'row')} not yet sent.`}
      </Text>
      <Loaded read={read}>
        {(preview) => (
          <ReviewChange
            preview={preview}
            action="Undo on"
            job={undo}
            back="Cancel"
            onBack={onClose}
            onConfirm={(_, leftOut) => undo.mutate({ id, leaveOut: leftOut.map(refOf) })}
          />
        )}
      </Loaded>
    </Stack>
  )
}
