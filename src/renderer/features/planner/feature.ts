import { IconScale } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const planner: Feature = {
  nav: [
    {
      group: 'Advertise',
      label: 'Planner',
      path: '/planner',
      icon: IconScale,
      surface: 'campaigns',
    },
  ],
  routes: [
    { path: '/planner', view: lazy(() => import('./Planner.tsx')) },
    { path: '/planner/:accountId/:id', view: lazy(() => import('./PlanToCampaign.tsx')) },
  ],
}
