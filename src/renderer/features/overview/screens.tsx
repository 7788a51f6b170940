import { Progress, Text } from '@mantine/core'
import type { Venue } from '../../../shared/contract/screens.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import { formatCount } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { Panel, PanelEmpty, PanelRow } from './Panel.tsx'

export function FleetFigures() {
  const fleet = useRead('screens.summary', {}).data
  if (!fleet?.screens) return null
  return (
    <Stat
      label="Screens online"
      hint={`${formatCount(fleet.offline)} offline, ${plural(fleet.venues, 'venue')}`}
    >
      {formatCount(fleet.online)}{' '}
      <Text span c="dimmed" size="md">
        of {formatCount(fleet.screens)}
      </Text>
    </Stat>
  )
}

/** The venues with the most screens down. */
export function FleetHealth() {
  const read = useRead('venues.list', { sort: 'offline', descending: true, limit: 7 })
  return (
    <Panel title="Fleet health" more={{ label: 'All screens', path: '/screens' }}>
      <Loaded read={read}>
        {({ rows }) =>
          rows.length === 0 ? (
            <PanelEmpty topic="screens">No screens yet. Pair one from Screens.</PanelEmpty>
          ) : (
            rows.map((venue) => <VenueRow key={venue.accountId + venue.id} venue={venue} />)
          )
        }
      </Loaded>
    </Panel>
  )
}

function VenueRow({ venue }: { venue: Venue }) {
  const { name, screens, online, offline } = venue
  const share = (count: number) => (100 * count) / Math.max(1, screens)
  return (
    <PanelRow path={pathTo('screens/venue', venue)}>
      <Text size="sm" truncate flex={1}>
        {name}
      </Text>
      <Progress.Root size={6} w="30%" aria-hidden>
        <Progress.Section value={share(online)} color="teal.6" />
        <Progress.Section value={share(offline)} color="red.6" />
      </Progress.Root>
      <Text
        size="xs"
        miw={112}
        ta="right"
        className="figure"
        c={offline > 0 ? undefined : 'dimmed'}
      >
        {offline > 0
          ? `${formatCount(offline)} of ${formatCount(screens)} offline`
          : `${formatCount(online)} of ${formatCount(screens)} online`}
      </Text>
    </PanelRow>
  )
}
