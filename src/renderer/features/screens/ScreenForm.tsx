import { Button, Fieldset, Group, Select, Stack, Text, TextInput } from '@mantine/core'
import { type SyntheticEvent, useState } from 'react'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Screen } from '../../../shared/contract/screens.ts'
import { reread, useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { readEdits, type ScreenEdits, toPercent } from './screen-edits.ts'
import { VenuePicker } from './VenuePicker.tsx'
import { playlistOf } from './wording.ts'

/** No playlist has an empty id. */
const VENUE_DEFAULT = ''

/** Edits lie over the cached screen: a refresh updates the untouched fields and leaves the rest. */
export function ScreenForm({ screen }: { screen: Screen }) {
  const { accountId, id } = screen
  const [edits, setEdits] = useState<ScreenEdits>({})
  const [wasTried, setTried] = useState(false)
  const playlistOptions = usePlaylistOptions(screen)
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

  function submit(event: SyntheticEvent) {
    event.preventDefault()
    setTried(true)
    if (isDirty && Object.keys(problems).length === 0) update.mutate({ accountId, id, ...change })
  }

  return (
    <form onSubmit={submit}>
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
          <Select
            label="Playlist"
            placeholder="Not reported"
            searchable
            limit={50}
            nothingFoundMessage="No playlist matches"
            data={playlistOptions}
            value={playlistId === null ? VENUE_DEFAULT : (playlistId ?? null)}
            error={errors.playlistId}
            onFocus={(event) => event.currentTarget.select()}
            onChange={(next) => edit({ playlistId: next || null })}
          />
          <ErrorAlert error={update.error} />
          <Group gap="xs" mt={4}>
            <Button type="submit" disabled={!isDirty} loading={update.isPending}>
              Save changes
            </Button>
            {isDirty && (
              <>
                <Button variant="default" onClick={discard}>
                  Discard
                </Button>
                <Text size="xs" c="dimmed">
                  Unsaved changes
                </Text>
              </>
            )}
          </Group>
        </Stack>
      </Fieldset>
    </form>
  )
}

function usePlaylistOptions(screen: Screen) {
  const { accountId, playlistId } = screen
  const playlists = useRead('playlists.list', { accountId, limit: MAX_PAGE }).data?.rows ?? []
  const isUncached = playlistId && playlists.every(({ id }) => id !== playlistId)
  return [
    { value: VENUE_DEFAULT, label: 'Venue default' },
    ...(isUncached ? [{ value: playlistId, label: playlistOf(screen) }] : []),
    ...playlists.map(({ id, name }) => ({ value: id, label: name })),
  ]
}
