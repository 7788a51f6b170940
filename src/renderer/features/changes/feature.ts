import { IconHistory } from '@tabler/icons-react'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'
import { ChangeBar } from './ChangeBar.tsx'

const ChangeList = lazyView(() => import('./ChangeList.tsx'))
const ChangePage = lazyView(() => import('./ChangePage.tsx'))

export const changes: Feature = {
  nav: [
    {
      label: 'Changes',
      path: '/changes',
      icon: IconHistory,
      group: 'Manage',
      surface: ['screens', 'campaigns', 'playlists'],
    },
  ],
  routes: [
    { path: '/changes/upcoming', view: ChangeList },
    { path: '/changes/calendar', view: lazyView(() => import('../calendar/CalendarPage.tsx')) },
    { path: '/changes/:id', view: ChangePage },
    { path: '/changes', view: ChangeList },
    { path: '/bulk/:id', view: ChangePage },
    { path: '/bulk', view: ChangeList },
  ],
  bar: ChangeBar,
}
