import { MantineProvider } from '@mantine/core'
import { ModalsProvider } from '@mantine/modals'
import { QueryClientProvider } from '@tanstack/react-query'
import { Router } from 'wouter'
import { useHashLocation } from 'wouter/use-hash-location'
import { queryClient, useRead } from './data.ts'
import { Shell } from './Shell.tsx'
import { cssVariables, theme } from './theme.ts'

export function App() {
  return (
    <QueryClientProvider client={queryClient}>
      <Router hook={useHashLocation}>
        <Themed />
      </Router>
    </QueryClientProvider>
  )
}

function Themed() {
  const chosen = useRead('settings.get', {}).data?.theme ?? 'auto'
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      forceColorScheme={chosen === 'auto' ? undefined : chosen}
    >
      <ModalsProvider>
        <Shell />
      </ModalsProvider>
    </MantineProvider>
  )
}
