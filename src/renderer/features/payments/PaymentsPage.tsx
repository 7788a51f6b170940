import { Tabs } from '@mantine/core'
import type { ReactNode } from 'react'
import { Page } from '../../components/Page.tsx'
import { RouteTabs } from '../../components/RouteTabs.tsx'

export function PaymentsPage({ children }: { children: ReactNode }) {
  return (
    <Page title="Payments">
      <RouteTabs>
        <Tabs.Tab value="/payments">History</Tabs.Tab>
        <Tabs.Tab value="/payments/limits">Limits</Tabs.Tab>
        <Tabs.Tab value="/payments/networks">Networks</Tabs.Tab>
        <Tabs.Tab value="/payments/sign">Offline signing</Tabs.Tab>
      </RouteTabs>
      {children}
    </Page>
  )
}
