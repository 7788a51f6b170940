import { IconFileImport } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'
import { BulkBar } from './BulkBar.tsx'

export const bulk: Feature = {
  actions: [
    {
      label: 'Import screen changes',
      path: '/bulk/import',
      icon: IconFileImport,
      surface: 'screens',
    },
  ],
  routes: [
    { path: '/bulk/import', view: lazy(() => import('./ImportPage.tsx')) },
    { path: '/bulk/:id', view: lazy(() => import('./JobPage.tsx')) },
    { path: '/bulk', view: lazy(() => import('./JobList.tsx')) },
  ],
  bar: BulkBar,
}
