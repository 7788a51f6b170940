import { Anchor, Group, Stack, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Ref } from '../../../shared/contract/common.ts'
import { pathTo, SCHEDULES_PATH } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { ScheduleStatus } from './ScheduleRow.tsx'

/** For a playlist's page. */
export function PlaylistSchedules({ accountId, id }: Ref) {
  const schedules = useRead('guards.list', { accountId }).data?.schedules
  if (!schedules) return null
  const using = schedules.filter(({ slots }) => slots.some((slot) => slot.playlistId === id))
  return (
    <Section
      title="Weekly schedules"
      aside={
        <Anchor
          component={Link}
          href={pathTo('playlists/schedules/playlist', { accountId, id })}
          size="sm"
        >
          Add to a new schedule
        </Anchor>
      }
    >
      <Stack gap={4}>
        {using.length === 0 && (
          <Text size="sm" c="dimmed">
            None. A schedule can switch to it at set times.
          </Text>
        )}
        {using.map((schedule) => (
          <Group key={schedule.id} justify="space-between">
            <Anchor component={Link} href={SCHEDULES_PATH} size="sm">
              {schedule.name}
            </Anchor>
            <ScheduleStatus schedule={schedule} />
          </Group>
        ))}
      </Stack>
    </Section>
  )
}
