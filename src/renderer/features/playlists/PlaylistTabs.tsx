import { Tabs } from '@mantine/core'
import { SCHEDULES_PATH } from '../../../shared/paths.ts'
import { RouteTabs } from '../../components/RouteTabs.tsx'

export function PlaylistTabs() {
  return (
    <RouteTabs>
      <Tabs.Tab value="/playlists">Playlists</Tabs.Tab>
      <Tabs.Tab value={SCHEDULES_PATH}>Schedules</Tabs.Tab>
    </RouteTabs>
  )
}
