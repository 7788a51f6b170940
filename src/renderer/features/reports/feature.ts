import { IconChartBar } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'
import { ScanExports } from './ScanExports.tsx'

export const reports: Feature = {
  nav: [
    {
      group: 'Advertise',
      label: 'Reports',
      path: '/reports',
      icon: IconChartBar,
      surface: 'campaigns',
    },
  ],
  routes: [{ path: '/reports', view: lazy(() => import('./ReportsPage.tsx')) }],
  bar: ScanExports,
}
