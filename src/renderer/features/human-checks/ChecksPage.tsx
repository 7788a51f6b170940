import { Button, Tabs } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { Page } from '../../components/Page.tsx'
import { RouteTabs } from '../../components/RouteTabs.tsx'
import { checkList, NEW_CHECK_PATH } from './route.ts'

export function NewCheckButton() {
  return (
    <Button component={Link} href={NEW_CHECK_PATH} leftSection={<IconPlus size={15} />}>
      New human check
    </Button>
  )
}

export function ChecksPage({ children }: { children: ReactNode }) {
  return (
    <Page title={checkList.label} topics={['humanChecks']} actions={<NewCheckButton />}>
      <RouteTabs>
        <Tabs.Tab value={checkList.path}>Checks</Tabs.Tab>
        <Tabs.Tab value="/human-checks/escrow">Escrow</Tabs.Tab>
        <Tabs.Tab value="/human-checks/settings">Settings</Tabs.Tab>
      </RouteTabs>
      {children}
    </Page>
  )
}
