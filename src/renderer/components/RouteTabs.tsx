import { Tabs } from '@mantine/core'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'

/** Tabs whose values are paths. Arrow keys only move the focus, because opening one remounts them. */
export function RouteTabs({ children }: { children: ReactNode }) {
  const [location, navigate] = useLocation()
  return (
    <Tabs
      value={location}
      onChange={(path) => path && navigate(path)}
      activateTabWithKeyboard={false}
      flex="none"
    >
      <Tabs.List>{children}</Tabs.List>
    </Tabs>
  )
}
