import { IconPlus, IconSpeakerphone } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const campaigns: Feature = {
  nav: [
    {
      group: 'Advertise',
      label: 'Campaigns',
      path: '/campaigns',
      icon: IconSpeakerphone,
      surface: 'campaigns',
    },
  ],
  actions: [
    { label: 'New campaign', path: '/campaigns/new', icon: IconPlus, surface: 'campaigns' },
  ],
  routes: [
    { path: '/campaigns', view: lazy(() => import('./CampaignList.tsx')) },
    { path: '/campaigns/new', view: lazy(() => import('./NewCampaign.tsx')) },
    { path: '/campaigns/:accountId/:id', view: lazy(() => import('./CampaignDetail.tsx')) },
    { path: '/campaigns/:accountId/:id/edit', view: lazy(() => import('./EditCampaign.tsx')) },
    {
      path: '/campaigns/:accountId/:id/duplicate',
      view: lazy(() => import('./DuplicateCampaign.tsx')),
    },
  ],
}
