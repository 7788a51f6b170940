import { IconShieldCheck } from '@tabler/icons-react'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'

const GuardsPage = lazyView(() => import('./GuardsPage.tsx'))

export const guards: Feature = {
  nav: [
    {
      label: 'Guards',
      path: '/guards',
      icon: IconShieldCheck,
      group: 'Manage',
      surface: 'campaigns',
    },
  ],
  routes: [
    { path: '/guards/log', view: lazyView(() => import('./GuardLog.tsx')) },
    { path: '/guards/campaign/:accountId/:id', view: GuardsPage },
    { path: '/guards', view: GuardsPage },
  ],
}
