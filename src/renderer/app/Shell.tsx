import { Button } from '@mantine/core'
import { IconMapOff, IconPlugConnectedX } from '@tabler/icons-react'
import { useEffect } from 'react'
import { Redirect, Route, Switch, useLocation } from 'wouter'
import { EmptyState } from '../components/EmptyState.tsx'
import { Loading } from '../components/Loaded.tsx'
import { CrashBoundary } from './CrashBoundary.tsx'
import { useRead } from './data.ts'
import { features, routeAt, routes } from './features.ts'
import { Palette } from './Palette.tsx'
import classes from './Shell.module.css'
import { Sidebar } from './Sidebar.tsx'
import { Dock } from './SidePanel.tsx'
import { Toasts } from './Toasts.tsx'
import { usePageFocus } from './use-page-focus.ts'

export function Shell() {
  const [location] = useLocation()
  const accounts = useRead('accounts.list', {})
  const page = usePageFocus(location)
  const connected = accounts.data?.rows
  useEffect(() => {
    // What fails now is tried again at the next change or start.
    if (connected) void Promise.allSettled(features.flatMap(({ tidy }) => tidy?.(connected) ?? []))
  }, [connected])
  if (accounts.error) {
    return (
      <EmptyState icon={IconPlugConnectedX} title="This page has lost Placard">
        {accounts.error.message}
      </EmptyState>
    )
  }
  if (!accounts.data) return <Loading />
  if (accounts.data.rows.length === 0 && location === '/') return <Redirect to="/welcome" replace />
  const current = routeAt(location)

  return (
    <div className={classes.shell}>
      <Button className={classes.skip} onClick={() => page.current?.focus()}>
        Skip to the page
      </Button>
      {features.map(({ bar: Bar }, index) => Bar && <Bar key={index} />)}
      <div className={classes.columns}>
        {!current?.fullWindow && <Sidebar />}
        <div className={classes.middle}>
          <main ref={page} tabIndex={-1} className={classes.main}>
            <CrashBoundary resetOn={location}>
              <Switch>
                {routes.map(({ path, view: View }) => (
                  <Route key={path} path={path}>
                    <View />
                  </Route>
                ))}
                <Route>
                  <EmptyState icon={IconMapOff} title="There is no such view">
                    Choose one from the sidebar.
                  </EmptyState>
                </Route>
              </Switch>
            </CrashBoundary>
          </main>
          <Toasts />
        </div>
        <Dock />
      </div>
      <Palette />
    </div>
  )
}
