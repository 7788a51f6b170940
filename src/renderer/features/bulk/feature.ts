import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'
import { BulkBar } from './BulkBar.tsx'

export const bulk: Feature = {
  routes: [
    { path: '/bulk/:id', view: lazyView(() => import('./JobPage.tsx')) },
    { path: '/bulk', view: lazyView(() => import('./JobList.tsx')) },
  ],
  bar: BulkBar,
}
