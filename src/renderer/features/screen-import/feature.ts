import { IconFileImport } from '@tabler/icons-react'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'

const path = '/bulk/import'

export const screenImport: Feature = {
  actions: [{ label: 'Import screen changes', path, icon: IconFileImport, surface: 'screens' }],
  routes: [{ path, view: lazyView(() => import('./ImportPage.tsx')) }],
}
