import { IconReceipt, IconServer, IconShieldLock } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const payments: Feature = {
  nav: [
    { group: 'Money', label: 'Payments', path: '/payments', icon: IconReceipt, surface: 'banners' },
  ],
  actions: [
    {
      label: 'Spending limits',
      path: '/payments/limits',
      icon: IconShieldLock,
      surface: 'banners',
    },
    {
      label: 'Networks and RPC URLs',
      path: '/payments/networks',
      icon: IconServer,
      surface: 'banners',
    },
  ],
  routes: [
    { path: '/payments', view: lazy(() => import('./PaymentList.tsx')) },
    { path: '/payments/limits', view: lazy(() => import('./Limits.tsx')) },
    { path: '/payments/networks', view: lazy(() => import('./Networks.tsx')) },
    { path: '/payments/:id', view: lazy(() => import('./PaymentDetail.tsx')) },
  ],
}
