import { IconSpeakerphone } from '@tabler/icons-react'
import { NEW_TAKEOVER_PATH } from '../../../shared/paths.ts'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'
import { TakeoverBars } from './TakeoverBars.tsx'

export const takeovers: Feature = {
  actions: [
    {
      label: 'Take over screens',
      path: NEW_TAKEOVER_PATH,
      icon: IconSpeakerphone,
      surface: 'screens',
    },
  ],
  routes: [
    {
      path: `${NEW_TAKEOVER_PATH}/:accountId?/:id?`,
      view: lazyView(() => import('./NewTakeover.tsx')),
    },
    { path: '/takeovers/:id', view: lazyView(() => import('./TakeoverPage.tsx')) },
  ],
  bar: TakeoverBars,
}
