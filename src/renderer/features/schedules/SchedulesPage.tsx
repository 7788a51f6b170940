import { Button, Stack, Text } from '@mantine/core'
import { IconCalendarRepeat, IconHistory, IconPlus } from '@tabler/icons-react'
import { useState } from 'react'
import { Link, useLocation, useParams } from 'wouter'
import type { PlaylistSchedule } from '../../../shared/contract/guards.ts'
import { pathTo, SCHEDULES_PATH } from '../../../shared/paths.ts'
import { useChosenClient } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { PlaylistTabs } from '../playlists/PlaylistTabs.tsx'
import { ScheduleForm } from './ScheduleForm.tsx'
import { ScheduleRow } from './ScheduleRow.tsx'

export default function SchedulesPage() {
  const read = useRead('guards.list', { accountId: useChosenClient('playlists')?.id })
  const [editing, setEditing] = useState<{ schedule?: PlaylistSchedule }>()

  // The calendar links here to edit a schedule, and a playlist's page to put it in a new one.
  const [, navigate] = useLocation()
  const { about } = useParams<{ about?: string }>()
  const ref = useRouteRef()
  const linked = about === 'edit' ? read.data?.schedules.find(({ id }) => id === ref.id) : undefined
  const playlist = about !== 'edit' && ref.id ? ref : undefined

  function closeTo(path: string) {
    setEditing(undefined)
    navigate(path, { replace: true })
  }

  const create = (
    <Button leftSection={<IconPlus size={15} />} onClick={() => setEditing({})}>
      New schedule
    </Button>
  )

  return (
    <Page
      title="Playlists"
      actions={
        <>
          <Button
            component={Link}
            href={`${SCHEDULES_PATH}/log`}
            variant="default"
            leftSection={<IconHistory size={15} />}
          >
            Log and undo
          </Button>
          {create}
        </>
      }
    >
      <PlaylistTabs />
      <Loaded read={read}>
        {({ schedules }) =>
          schedules.length === 0 ? (
            <EmptyState icon={IconCalendarRepeat} title="No schedules yet" action={create}>
              A schedule switches screens’ playlists through the week, by each venue’s own clock.
            </EmptyState>
          ) : (
            <Section title="Weekly schedules">
              <Stack gap="sm">
                <Text size="sm" c="dimmed">
                  They go by each venue’s own clock, and act only while Placard runs. A change made
                  by hand stands until the next slot.
                </Text>
                {schedules.map((schedule) => (
                  <ScheduleRow
                    key={schedule.id}
                    schedule={schedule}
                    onEdit={() => setEditing({ schedule })}
                  />
                ))}
              </Stack>
            </Section>
          )
        }
      </Loaded>
      {(editing ?? linked ?? playlist) && (
        <ScheduleForm
          saved={editing?.schedule ?? linked}
          playlist={playlist}
          onSaved={() => closeTo(SCHEDULES_PATH)}
          onCancel={() => closeTo(playlist ? pathTo('playlists', playlist) : SCHEDULES_PATH)}
        />
      )}
    </Page>
  )
}
