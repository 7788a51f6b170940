import { Button, Tabs } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { Page } from '../../components/Page.tsx'
import { checkList, NEW_CHECK_PATH } from './route.ts'

export function NewCheckButton() {
  return (
    <Button component={Link} href={NEW_CHECK_PATH} leftSection={<IconPlus size={15} />}>
      New human check
    </Button>
  )
}

export function ChecksPage({ children }: { children: ReactNode }) {
  const [location, navigate] = useLocation()
  return (
    <Page title={checkList.label} topics={['humanChecks']} actions={<NewCheckButton />}>
      <Tabs
        value={location}
        onChange={(path) => path && navigate(path)}
        activateTabWithKeyboard={false}
        flex="none"
      >
        <Tabs.List>
          <Tabs.Tab value={checkList.path}>Checks</Tabs.Tab>
          <Tabs.Tab value="/human-checks/escrow">Escrow</Tabs.Tab>
          <Tabs.Tab value="/human-checks/settings">Settings</Tabs.Tab>
        </Tabs.List>
      </Tabs>
      {children}
    </Page>
  )
}
