import { TextInput } from '@mantine/core'
import { useState } from 'react'
import type { Ref } from '../../../shared/contract/common.ts'
import type { ScreenChange } from '../../../shared/contract/screens.ts'
import { PlaylistPicker } from '../screens/PlaylistPicker.tsx'
import { readEdits, type ScreenEdits, toPercent } from '../screens/screen-edits.ts'
import { VenuePicker } from '../screens/VenuePicker.tsx'
import type { ValueFields } from './ChangeForm.tsx'
import { ChosenField } from './ChosenField.tsx'

export function useScreenFields(
  screens: Ref[],
  initial: ScreenChange = {},
): ValueFields<ScreenChange> {
  const [edits, setEdits] = useState<ScreenEdits>({
    ...initial,
    adRatio: toPercent(initial.adRatio) || undefined,
  })
  const [wasTried, setTried] = useState(false)
  const [accountId = '', another] = new Set(screens.map((screen) => screen.accountId))
  const obstacle = another && 'Select screens from one account to change this.'
  const { change, problems } = readEdits({}, edits)
  const errors = wasTried ? problems : {}
  const edit = (next: ScreenEdits) => setEdits({ ...edits, ...next })
  const choice = (field: keyof ScreenEdits) => ({
    isChosen: edits[field] !== undefined,
    onChoose: (isChosen: boolean) => edit({ [field]: isChosen ? '' : undefined }),
  })

  function read() {
    setTried(true)
    return Object.keys(problems).length === 0 ? change : undefined
  }

  const fields = (
    <>
      <ChosenField label="Change the ad ratio" {...choice('adRatio')}>
        <TextInput
          aria-label="Ad ratio"
          inputMode="decimal"
          rightSection="%"
          styles={{ wrapper: { width: 120 } }}
          value={edits.adRatio}
          error={errors.adRatio}
          onChange={(event) => edit({ adRatio: event.currentTarget.value })}
        />
      </ChosenField>
      <ChosenField label="Change the playlist" obstacle={obstacle} {...choice('playlistId')}>
        <PlaylistPicker
          aria-label="Playlist"
          placeholder="Search playlists"
          accountId={accountId}
          value={edits.playlistId}
          error={errors.playlistId}
          onChange={(playlistId) => edit({ playlistId })}
        />
      </ChosenField>
      <ChosenField label="Move to another venue" obstacle={obstacle} {...choice('venueId')}>
        <VenuePicker
          accountId={accountId}
          value={edits.venueId ?? ''}
          error={errors.venueId}
          onChange={(venueId) => edit({ venueId })}
        />
      </ChosenField>
      <ChosenField label="Change the label" {...choice('label')}>
        <TextInput
          aria-label="Label"
          description="They all get this one. For a different label each, import a CSV file."
          value={edits.label}
          error={errors.label}
          onChange={(event) => edit({ label: event.currentTarget.value })}
        />
      </ChosenField>
    </>
  )
  return { fields, hasChange: Object.keys(change).length > 0, read }
}
