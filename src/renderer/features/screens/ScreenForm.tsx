import { Fieldset, Stack, TextInput } from '@mantine/core'
import { useState } from 'react'
import type { Screen } from '../../../shared/contract/screens.ts'
import { reread, useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Form } from '../../components/Form.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { PlaylistPicker } from './PlaylistPicker.tsx'
import { readEdits, type ScreenEdits, toPercent } from './screen-edits.ts'
import { VenuePicker } from './VenuePicker.tsx'

/** Edits lie over the cached screen: a refresh updates the untouched fields and leaves the rest. */
export function ScreenForm({ screen }: { screen: Screen }) {
  const { accountId, id } = screen
  const [edits, setEdits] = useState<ScreenEdits>({})
  const [wasTried, setTried] = useState(false)
  const update = useCommand('screens.update', {
    success: 'Screen saved',
    onSuccess: () => void reread(['screens']).then(discard),
    onError: () => {},
  })
  const { change, problems } = readEdits(screen, edits)
  const errors = { ...update.error?.fields, ...(wasTried && problems) }
  const isDirty = Object.keys(change).length > 0
  const playlistId = edits.playlistId === undefined ? screen.playlistId : edits.playlistId

  function edit(next: ScreenEdits) {
    setEdits({ ...edits, ...next })
    update.reset()
  }

  function discard() {
    setEdits({})
    setTried(false)
    update.reset()
  }

  function submit() {
    setTried(true)
    if (isDirty && Object.keys(problems).length === 0) update.mutate({ accountId, id, ...change })
  }

  return (
    <Form onSubmit={submit}>
      <Fieldset variant="unstyled" m={0} disabled={update.isPending}>
        <Stack gap="sm">
          <TextInput
            label="Label"
            value={edits.label ?? screen.label}
            error={errors.label}
            onChange={(event) => edit({ label: event.currentTarget.value })}
          />
          <VenuePicker
            accountId={accountId}
            value={edits.venueId ?? screen.venueId}
            error={errors.venueId}
            onChange={(venueId) => edit({ venueId })}
          />
          <TextInput
            label="Ad ratio"
            description="The share of this screen’s time that VERSE fills with ads."
            inputMode="decimal"
            placeholder="Not reported"
            rightSection="%"
            styles={{ wrapper: { width: 150 } }}
            value={edits.adRatio ?? toPercent(screen.adRatio)}
            error={errors.adRatio}
            onChange={(event) => edit({ adRatio: event.currentTarget.value })}
          />
          <PlaylistPicker
            label="Playlist"
            placeholder="Not reported"
            accountId={accountId}
            value={playlistId}
            error={errors.playlistId}
            onChange={(next) => edit({ playlistId: next })}
          />
          <ErrorAlert error={update.error?.code === 'contradicted' ? null : update.error} />
          <FormButtons
            action="Save changes"
            disabled={!isDirty}
            isPending={update.isPending}
            cancel="Discard"
            onCancel={isDirty ? discard : undefined}
          />
        </Stack>
      </Fieldset>
    </Form>
  )
}
