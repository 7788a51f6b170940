import { IconPick } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const ore: Feature = {
  nav: [{ group: 'Money', label: 'ORE', path: '/ore', icon: IconPick, surface: 'ore' }],
  routes: [{ path: '/ore', view: lazy(() => import('./OrePage.tsx')) }],
}
