import { IconHistory } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const audit: Feature = {
  nav: [
    { group: 'Manage', label: 'Audit log', path: '/audit', icon: IconHistory, surface: 'audit' },
  ],
  routes: [
    { path: '/audit', view: lazy(() => import('./AuditLog.tsx')) },
    { path: '/audit/exports', view: lazy(() => import('./AuditExports.tsx')) },
  ],
}
