import { IconSettings } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const settings: Feature = {
  nav: [{ group: 'Manage', label: 'Settings', path: '/settings', icon: IconSettings }],
  routes: [{ path: '/settings', view: lazy(() => import('./Settings.tsx')) }],
}
