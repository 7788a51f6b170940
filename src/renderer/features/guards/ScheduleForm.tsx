import { Button, Checkbox, Group, Modal, MultiSelect, Stack, TextInput } from '@mantine/core'
import { useState } from 'react'
import { MAX_PAGE, type Ref } from '../../../shared/contract/common.ts'
import type { PlaylistSchedule, ScheduleTerms } from '../../../shared/contract/guards.ts'
import { useWritableAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { AccountPicker, NoWritableAccount } from '../../components/AccountPicker.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { useVenues } from '../screens/use-venues.ts'
import { daily, SlotsEditor } from './SlotsEditor.tsx'

interface Props {
  saved: PlaylistSchedule | undefined
  /** What a new schedule's first slot plays. */
  playlist: Ref | undefined
  onClose: () => void
}

const SHOWN_BESIDE = /^(name|venueIds|screenIds|slots(\.\d+\.(days|from))?)$/

const blank = (playlistId?: string) => ({
  venueIds: [],
  screenIds: [],
  slots: [daily('06:00', playlistId), daily('17:00')],
})

export function ScheduleForm({ saved, playlist, onClose }: Props) {
  const accounts = useWritableAccounts('playlists')
  const [chosenId, setChosenId] = useState((saved ?? playlist)?.accountId)
  const accountId = chosenId ?? accounts[0]?.id
  const [draft, setDraft] = useState<ScheduleTerms & { enabled: boolean }>(
    saved ?? { name: '', enabled: false, ...blank(playlist?.id) },
  )
  const { name, venueIds, screenIds, slots, enabled } = draft
  const save = useCommand('guards.saveSchedule', { onSuccess: onClose, onError() {} })
  const errors = save.error?.fields ?? {}
  const venues = useVenues(accountId) ?? []
  const screens = useRead('screens.list', accountId ? { accountId, limit: MAX_PAGE } : null).data

  function edit(change: Partial<typeof draft>) {
    setDraft({ ...draft, ...change })
    save.reset()
  }

  return (
    <Modal
      opened
      size={820}
      title="Playlist schedule"
      onClose={onClose}
      closeOnClickOutside={false}
    >
      {accountId ? (
        <form
          noValidate
          onSubmit={(event) => {
            event.preventDefault()
            save.mutate({ accountId, id: saved?.id, name, venueIds, screenIds, slots, enabled })
          }}
        >
          <Stack>
            {!saved && !playlist && (
              <AccountPicker
                accounts={accounts}
                value={accountId}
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
            <SlotsEditor
              accountId={accountId}
              slots={slots}
              errors={errors}
              onChange={(next) => edit({ slots: next })}
            />
            <Checkbox
              label="Switch this guard on"
              description="Switching on, or changing a slot, applies the slot now due at once."
              checked={enabled}
              onChange={(event) => edit({ enabled: event.currentTarget.checked })}
            />
            {!Object.keys(errors).some((path) => SHOWN_BESIDE.test(path)) && (
              <ErrorAlert error={save.error} />
            )}
            <Group justify="end">
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
              <Button type="submit" loading={save.isPending}>
                Save schedule
              </Button>
            </Group>
          </Stack>
        </form>
      ) : (
        <NoWritableAccount surface="playlists" />
      )}
    </Modal>
  )
}
