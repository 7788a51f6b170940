import { IconMapOff, IconPlugConnectedX } from '@tabler/icons-react'
import { Suspense } from 'react'
import { Route, Switch, useLocation } from 'wouter'
import { EmptyState } from '../components/EmptyState.tsx'
import { Loading } from '../components/Loaded.tsx'
import { CrashBoundary } from './CrashBoundary.tsx'
import { useRead } from './data.ts'
import { features } from './features.ts'
import { Palette } from './Palette.tsx'
import classes from './Shell.module.css'
import { Sidebar } from './Sidebar.tsx'

export function Shell() {
  const [location] = useLocation()
  const accounts = useRead('accounts.list', {})
  if (accounts.error) {
    return (
      <EmptyState icon={IconPlugConnectedX} title="This page has lost Placard">
        {accounts.error.message}
      </EmptyState>
    )
  }
  if (!accounts.data) return <Loading />

  return (
    <div className={classes.shell}>
      <Sidebar />
      <main className={classes.main}>
        <CrashBoundary resetOn={location}>
          <Suspense fallback={<Loading />}>
            <Switch>
              {features
                .flatMap((feature) => feature.routes)
                .map(({ path, view: View }) => (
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
          </Suspense>
        </CrashBoundary>
      </main>
      <Palette />
    </div>
  )
}
