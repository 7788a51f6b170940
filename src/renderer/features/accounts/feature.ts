import { IconPlugConnected, IconPlus } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const accounts: Feature = {
  nav: [{ group: 'Manage', label: 'Accounts', path: '/accounts', icon: IconPlugConnected }],
  actions: [{ label: 'Connect an account', path: '/connect', icon: IconPlus }],
  routes: [
    { path: '/accounts', view: lazy(() => import('./Accounts.tsx')) },
    { path: '/connect', view: lazy(() => import('./Connect.tsx')), fullWindow: true },
  ],
}
