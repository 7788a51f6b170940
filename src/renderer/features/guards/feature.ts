import { IconShieldCheck } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

const GuardsPage = lazy(() => import('./GuardsPage.tsx'))

export const guards: Feature = {
  nav: [
    {
      label: 'Guards',
      path: '/guards',
      icon: IconShieldCheck,
      group: 'Manage',
      surface: ['campaigns', 'playlists'],
    },
  ],
  routes: [
    { path: '/guards/log', view: lazy(() => import('./GuardLog.tsx')) },
    { path: '/guards/:about/:accountId/:id', view: GuardsPage },
    { path: '/guards', view: GuardsPage },
  ],
}
