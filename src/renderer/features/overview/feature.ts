import { IconHome } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const overview: Feature = {
  nav: [{ group: 'Home', label: 'Overview', path: '/', icon: IconHome }],
  routes: [{ path: '/', view: lazy(() => import('./Overview.tsx')) }],
}
