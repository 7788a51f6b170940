import { Divider, Stack, Text } from '@mantine/core'
import { type ReactNode, useState } from 'react'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import type { PlacardError } from '../../../shared/errors.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Form } from '../../components/Form.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { readWhen, type When, whenOf } from './when.ts'
import { WhenFields } from './WhenFields.tsx'

export type Planned = Omit<ReturnType<typeof readWhen>, 'problems'>

/** The fields of one kind of change. `read` shows their problems, and gives nothing if there are any. */
export interface ValueFields<Change> {
  fields: ReactNode
  hasChange: boolean
  read: () => Change | undefined
}

interface Props<Change> {
  /** Without them, only the dates are asked for. */
  values: ValueFields<Change> | undefined
  hasVenues: boolean
  /** The stored change that is being edited. */
  editing?: BulkJob
  request: { isPending: boolean; error: PlacardError | null }
  /** It keeps what was typed while the preview shows. */
  hidden?: boolean
  onSubmit: (change: Change | undefined, planned: Planned) => void
  onCancel: () => void
}

const WHEN_FIELDS = ['startAt', 'revertAt', 'venueTime', 'stages.venues', 'stages.watchMinutes']

export function ChangeForm<Change>(props: Props<Change>) {
  const { values, hasVenues, editing, request, hidden, onSubmit, onCancel } = props
  const [when, setWhen] = useState<When>(editing ? whenOf(editing) : {})
  const [tried, setTried] = useState<When>()
  const { problems, ...planned } = readWhen(when)
  const refused = request.error?.fields ?? {}
  const isBesideField = WHEN_FIELDS.some((field) => field in refused)

  function submit() {
    setTried(when)
    const change = values?.read()
    if ((change || !values) && Object.keys(problems).length === 0) onSubmit(change, planned)
  }

  return (
    <Form onSubmit={submit} hidden={hidden}>
      <Stack>
        {values && (
          <>
            <Text size="sm" c="dimmed">
              Tick what to change. Everything else stays as it is.
            </Text>
            {values.fields}
            <Divider />
          </>
        )}
        <WhenFields
          value={when}
          onChange={setWhen}
          problems={tried === when ? { ...refused, ...problems } : {}}
          hasVenues={hasVenues}
          hasStarted={editing?.hasStarted}
        />
        <ErrorAlert error={isBesideField ? null : request.error} />
        <FormButtons
          action={editing ? 'Save' : 'Preview'}
          disabled={values && !values.hasChange}
          isPending={request.isPending}
          onCancel={onCancel}
        />
      </Stack>
    </Form>
  )
}
