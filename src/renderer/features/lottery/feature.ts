import { IconTicket } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const lottery: Feature = {
  nav: [
    { group: 'Money', label: 'Lottery', path: '/lottery', icon: IconTicket, surface: 'lottery' },
  ],
  routes: [
    { path: '/lottery', view: lazy(() => import('./LotteryPage.tsx')) },
    { path: '/lottery/new', view: lazy(() => import('./BuyTicket.tsx')) },
  ],
}
