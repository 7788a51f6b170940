import { Anchor, Box, Text } from '@mantine/core'
import { Link } from 'wouter'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { formatCount } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { ScreenStatus } from './ScreenStatus.tsx'
import { VenueHealth } from './VenueHealth.tsx'
import { playlistOf } from './wording.ts'
import { Panel, PanelEmpty, PanelRow } from '../overview/Panel.tsx'

const ROWS = 7

function FleetFigures() {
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

/** Every screen of a fleet that fits; otherwise the venues with the most screens down. */
function FleetHealth() {
  return (
    <Panel title="Fleet health" more={{ label: 'All screens', path: '/screens' }}>
      <Loaded read={useRead('screens.summary', {})}>
        {({ screens, venues }) => {
          if (screens > 0) return screens > ROWS ? <Venues /> : <Screens withVenue={venues > 1} />
          return (
            <PanelEmpty topic="screens">
              No screens yet.{' '}
              <Anchor component={Link} href="/screens/pair" inherit underline="always">
                Pair a screen
              </Anchor>
            </PanelEmpty>
          )
        }}
      </Loaded>
    </Panel>
  )
}

function Screens({ withVenue }: { withVenue: boolean }) {
  return useRead('screens.list', { limit: ROWS }).data?.rows.map((screen) => (
    <PanelRow key={screen.accountId + screen.id} path={pathTo('screens', screen)}>
      <Text size="sm" truncate flex={1}>
        {screen.label}
      </Text>
      <Text size="sm" c="dimmed" truncate flex={1}>
        {withVenue ? screen.venueName : playlistOf(screen)}
      </Text>
      <Box w={88}>
        <ScreenStatus screen={screen} />
      </Box>
    </PanelRow>
  ))
}

function Venues() {
  const read = useRead('venues.list', { sort: 'offline', descending: true, limit: ROWS })
  return read.data?.rows.map((venue) => (
    <PanelRow key={venue.accountId + venue.id} path={pathTo('screens/venue', venue)}>
      <Text size="sm" truncate flex={1}>
        {venue.name}
      </Text>
      <VenueHealth counts={venue} barWidth="30%" wordsWidth={96} />
    </PanelRow>
  ))
}

export const subject: Subject = { surface: 'screens', Figures: FleetFigures, Picture: FleetHealth }
