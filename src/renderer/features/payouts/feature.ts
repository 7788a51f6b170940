import { IconCash } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const payouts: Feature = {
  nav: [{ group: 'Money', label: 'Payouts', path: '/payouts', icon: IconCash, surface: 'payouts' }],
  routes: [
    { path: '/payouts', view: lazy(() => import('./Payouts.tsx')) },
    { path: '/payouts/:accountId/:id', view: lazy(() => import('./PayoutDetail.tsx')) },
  ],
}
