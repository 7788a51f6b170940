import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const welcome: Feature = {
  routes: [{ path: '/welcome', view: lazy(() => import('./Welcome.tsx')), fullWindow: true }],
}
