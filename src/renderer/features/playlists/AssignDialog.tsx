import { Alert, Button, Checkbox, Group, Modal, ScrollArea, Stack, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { useState } from 'react'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Playlist } from '../../../shared/contract/playlists.ts'
import type { Screen, ScreenFilter } from '../../../shared/contract/screens.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import { DataTable } from '../../components/DataTable.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { useStartJob } from '../changes/use-start-job.ts'
import { screenColumns } from '../screens/columns.tsx'
import { ScreenGroupSelect } from '../screens/ScreenGroupSelect.tsx'
import { useAssignment } from './use-assignment.ts'

const FAILURES_LISTED = 100

/** More than this are left to a bulk job, which outlasts the dialog. */
const MOST_ASSIGNED_HERE = 20

export function AssignButton({ playlist }: { playlist: Playlist }) {
  const [isOpen, { open, close }] = useDisclosure()
  return (
    <>
      <Button variant={playlist.screens === 0 ? 'filled' : 'default'} onClick={open}>
        Assign to screens
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        closeOnClickOutside={false}
        size={780}
        title={`Assign ${playlist.name}`}
      >
        <Assignment playlist={playlist} onClose={close} />
      </Modal>
    </>
  )
}

function Assignment({ playlist, onClose }: { playlist: Playlist; onClose: () => void }) {
  const [search, setSearch] = useState('')
  const { chosen, setChosen, failures, error, isRunning, start } = useAssignment(playlist, onClose)
  const [group, setGroup] = useState<ScreenFilter>({})
  const isFiltered = search !== '' || Object.keys(group).length > 0
  const input = { ...group, accountId: playlist.accountId, search: search || group.search }
  const playsIt = (screen: Screen) => screen.playlistId === playlist.id
  const add = (screens: Screen[]) =>
    setChosen(
      (earlier) => new Map([...earlier, ...screens.map((screen) => [screen.id, screen] as const)]),
    )
  const selectAll = useCommand('screens.list', {
    onSuccess: ({ rows }) => add(rows.filter((screen) => !playsIt(screen))),
  })

  const job = useStartJob('bulk.editScreens')
  const startJob = () =>
    job.mutate({
      screens: [...chosen.keys()].map((id) => ({ accountId: playlist.accountId, id })),
      change: { playlistId: playlist.id },
    })

  const checkbox = (screen: Screen) => (
    <Checkbox
      size="xs"
      label={screen.label}
      aria-label={`${screen.label}, ${screen.venueName}`}
      styles={{ label: { fontSize: 'var(--mantine-font-size-sm)' } }}
      checked={playsIt(screen) || chosen.has(screen.id)}
      disabled={playsIt(screen) || isRunning}
      onChange={({ currentTarget }) =>
        currentTarget.checked
          ? add([screen])
          : setChosen(new Map([...chosen].filter(([id]) => id !== screen.id)))
      }
    />
  )
  const { venue, status, playlist: playing } = screenColumns

  return (
    <Stack h="min(560px, 74vh)">
      <Group gap="xs">
        <SearchInput label="Search screens or venues" value={search} onChange={setSearch} />
        <ScreenGroupSelect
          flex={1}
          accountId={playlist.accountId}
          value={group}
          onChange={setGroup}
        />
        <Button
          variant="default"
          disabled={isRunning}
          loading={selectAll.isPending}
          onClick={() => selectAll.mutate({ ...input, limit: MAX_PAGE })}
        >
          {isFiltered ? 'Select all matching' : 'Select all'}
        </Button>
        {chosen.size > 0 && (
          <Button variant="subtle" disabled={isRunning} onClick={() => setChosen(new Map())}>
            Clear selection
          </Button>
        )}
      </Group>
      <DataTable
        method="screens.list"
        input={input}
        noun="screen"
        rowHeight={36}
        exports={false}
        columns={[
          { title: 'Screen', cell: checkbox },
          { ...venue, sort: undefined },
          { ...status, sort: undefined },
          { ...playing, title: 'Playing now' },
        ]}
        empty={
          <Text size="sm" c="dimmed" p="md">
            {isFiltered ? 'No screen matches.' : 'This account has no screens. Pair one first.'}
          </Text>
        }
      />
      <ErrorAlert error={error ?? job.error} />
      {failures.length > 0 && (
        <Alert color="red" title={`${plural(failures.length, 'screen')} could not be changed`}>
          <ScrollArea.Autosize mah={72}>
            {failures.slice(0, FAILURES_LISTED).map(({ screen, message }) => (
              <div key={screen.id}>
                <b>
                  {screen.label}, {screen.venueName}:
                </b>{' '}
                {message}
              </div>
            ))}
          </ScrollArea.Autosize>
        </Alert>
      )}
      <FormButtons
        action={chosen.size > 0 ? `Assign to ${plural(chosen.size, 'screen')}` : 'Assign'}
        disabled={chosen.size === 0}
        isPending={isRunning || job.isPending}
        onAction={chosen.size > MOST_ASSIGNED_HERE ? startJob : start}
        onCancel={onClose}
        note={
          failures.length > 0
            ? 'Those that failed are still selected.'
            : 'It replaces what they play now.'
        }
      />
    </Stack>
  )
}
