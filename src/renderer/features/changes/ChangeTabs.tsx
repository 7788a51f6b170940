import { Tabs } from '@mantine/core'
import { RouteTabs } from '../../components/RouteTabs.tsx'

export function ChangeTabs() {
  return (
    <RouteTabs>
      <Tabs.Tab value="/changes">All</Tabs.Tab>
      <Tabs.Tab value="/changes/upcoming">Upcoming</Tabs.Tab>
      <Tabs.Tab value="/changes/calendar">Calendar</Tabs.Tab>
    </RouteTabs>
  )
}
