import { Group, MultiSelect, TextInput } from '@mantine/core'
import { useState } from 'react'
import { MAX_PAGE, type Ref } from '../../../shared/contract/common.ts'
import type { PlaylistSchedule, ScheduleTerms } from '../../../shared/contract/guards.ts'
import { useWritableAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { AccountPicker } from '../../components/AccountPicker.tsx'
import { ScreenGroupSelect } from '../screens/ScreenGroupSelect.tsx'
import { useVenues } from '../screens/use-venues.ts'
import { GuardForm } from '../guards/GuardForm.tsx'
import { daily, SlotsEditor } from './SlotsEditor.tsx'

interface Props {
  saved: PlaylistSchedule | undefined
  /** What a new schedule's first slot plays. */
  playlist: Ref | undefined
  onSaved: () => void
  onCancel: () => void
}

const SHOWN_BESIDE = /^(name|venueIds|screenIds|slots(\.\d+\.(days|from))?)$/

const blank = (playlistId?: string) => ({
  venueIds: [],
  screenIds: [],
  slots: [daily('06:00', playlistId), daily('17:00')],
})

export function ScheduleForm({ saved, playlist, onSaved, onCancel }: Props) {
  const accounts = useWritableAccounts('playlists')
  const [chosenId, setChosenId] = useState((saved ?? playlist)?.accountId)
  const accountId = chosenId ?? accounts[0]?.id
  const [draft, setDraft] = useState<ScheduleTerms & { enabled: boolean }>(
    saved ?? { name: '', enabled: false, ...blank(playlist?.id) },
  )
  const { name, venueIds, screenIds, slots, enabled } = draft
  const save = useCommand('guards.saveSchedule', { onSuccess: onSaved, onError() {} })
  const errors = save.error?.fields ?? {}
  const venues = useVenues(accountId) ?? []
  const screens = useRead('screens.list', accountId ? { accountId, limit: MAX_PAGE } : null).data

  function edit(change: Partial<typeof draft>) {
    setDraft({ ...draft, ...change })
    save.reset()
  }

  const addGroup = useCommand('screens.list', {
    // A tag or a venue stands for whole venues, which then bring their later screens too.
    onSuccess: ({ rows }, { search, status, platform, playlistId }) =>
      search || status || platform || playlistId
        ? edit({ screenIds: [...new Set([...screenIds, ...rows.map(({ id }) => id)])] })
        : edit({ venueIds: [...new Set([...venueIds, ...rows.map(({ venueId }) => venueId)])] }),
  })

  return (
    <GuardForm
      kind="schedule"
      accountId={accountId}
      enabled={enabled}
      onSwitch={(isOn) => edit({ enabled: isOn })}
      error={Object.keys(errors).some((path) => SHOWN_BESIDE.test(path)) ? null : save.error}
      isSaving={save.isPending}
      onSave={(owner) =>
        save.mutate({ accountId: owner, id: saved?.id, name, venueIds, screenIds, slots, enabled })
      }
      onCancel={onCancel}
    >
      {(owner) => (
        <>
          {!saved && !playlist && (
            <AccountPicker
              accounts={accounts}
              value={owner}
              onChange={(id) => {
                setChosenId(id)
                edit(blank())
              }}
            />
          )}
          <TextInput
            label="Name"
            placeholder="Breakfast and evening menus"
            data-autofocus
            value={name}
            error={errors.name}
            onChange={(event) => edit({ name: event.currentTarget.value })}
          />
          <Group grow align="start">
            <MultiSelect
              label="Venues"
              placeholder="Search venues"
              description="Every screen in them, including those paired later."
              searchable
              limit={50}
              data={venues.map((venue) => ({ value: venue.id, label: venue.name }))}
              value={venueIds}
              error={errors.venueIds}
              onChange={(ids) => edit({ venueIds: ids })}
            />
            <MultiSelect
              label="Single screens"
              placeholder="Search screens"
              description="These follow this schedule, not their venue’s."
              searchable
              limit={50}
              data={screens?.rows.map((screen) => ({
                value: screen.id,
                label: `${screen.label}, ${screen.venueName}`,
              }))}
              value={screenIds}
              error={errors.screenIds}
              onChange={(ids) => edit({ screenIds: ids })}
            />
          </Group>
          <ScreenGroupSelect
            key={addGroup.submittedAt}
            label="Add by tag or saved filter"
            description="Adds the venues or screens that it matches now."
            accountId={owner}
            value={{}}
            onChange={(filter) => addGroup.mutate({ ...filter, accountId: owner, limit: MAX_PAGE })}
          />
          <SlotsEditor
            accountId={owner}
            slots={slots}
            errors={errors}
            onChange={(next) => edit({ slots: next })}
          />
        </>
      )}
    </GuardForm>
  )
}
