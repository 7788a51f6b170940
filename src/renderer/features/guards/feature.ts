import { IconShieldCheck } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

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
    { path: '/guards', view: lazy(() => import('./GuardsPage.tsx')) },
  ],
}
