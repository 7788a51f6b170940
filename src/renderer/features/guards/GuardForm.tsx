import { Checkbox, Modal, Stack } from '@mantine/core'
import type { ReactNode } from 'react'
import { NoWritableAccount } from '../../components/AccountPicker.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Form } from '../../components/Form.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'

const KINDS = {
  cap: {
    title: 'Daily spend cap',
    size: 'md',
    surface: 'campaigns',
    whenOn: 'Spend is checked once a minute, so it can pass the cap by a little.',
  },
  schedule: {
    title: 'Playlist schedule',
    size: 820,
    surface: 'playlists',
    whenOn: 'Switching on, changing a slot or adding a screen applies the slot now due at once.',
  },
} as const

interface Props {
  kind: keyof typeof KINDS
  /** Absent where no account could save the guard. */
  accountId: string | undefined
  enabled: boolean
  onSwitch: (enabled: boolean) => void
  /** A failure that is not shown beside a field. */
  error: Error | null
  isSaving: boolean
  onSave: (accountId: string) => void
  onCancel: () => void
  children: (accountId: string) => ReactNode
}

/** The dialog around a guard's own fields. */
export function GuardForm({ kind, accountId, enabled, error, isSaving, children, ...on }: Props) {
  const { title, size, surface, whenOn } = KINDS[kind]
  return (
    <Modal opened size={size} title={title} onClose={on.onCancel} closeOnClickOutside={false}>
      {accountId ? (
        <Form noValidate onSubmit={() => on.onSave(accountId)}>
          <Stack>
            {children(accountId)}
            <Checkbox
              label={`Switch this ${kind === 'cap' ? 'guard' : kind} on`}
              description={whenOn}
              checked={enabled}
              onChange={(event) => on.onSwitch(event.currentTarget.checked)}
            />
            <ErrorAlert error={error} />
            <FormButtons
              action={`Save ${kind}`}
              isPending={isSaving}
              onCancel={on.onCancel}
              note={
                enabled ? 'It acts only while Placard runs.' : 'It does nothing until it is on.'
              }
            />
          </Stack>
        </Form>
      ) : (
        <NoWritableAccount surface={surface} />
      )}
    </Modal>
  )
}
