import { Tabs } from '@mantine/core'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { Page } from '../../components/Page.tsx'

export function PaymentsPage({ children }: { children: ReactNode }) {
  const [location, navigate] = useLocation()
  return (
    <Page title="Payments">
      <Tabs
        value={location}
        onChange={(path) => path && navigate(path)}
        activateTabWithKeyboard={false}
        flex="none"
      >
        <Tabs.List>
          <Tabs.Tab value="/payments">History</Tabs.Tab>
          <Tabs.Tab value="/payments/limits">Limits</Tabs.Tab>
          <Tabs.Tab value="/payments/networks">Networks</Tabs.Tab>
          <Tabs.Tab value="/payments/sign">Offline signing</Tabs.Tab>
        </Tabs.List>
      </Tabs>
      {children}
    </Page>
  )
}
