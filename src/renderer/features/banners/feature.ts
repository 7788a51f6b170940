import { IconPhoto, IconPlus } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

export const banners: Feature = {
  nav: [
    { group: 'Advertise', label: 'Banners', path: '/banners', icon: IconPhoto, surface: 'banners' },
  ],
  actions: [{ label: 'Submit a banner', path: '/banners/new', icon: IconPlus, surface: 'banners' }],
  routes: [
    { path: '/banners', view: lazy(() => import('./BannerList.tsx')) },
    { path: '/banners/new', view: lazy(() => import('./SubmitBanner.tsx')) },
    { path: '/banners/:accountId/:id', view: lazy(() => import('./BannerDetail.tsx')) },
  ],
}
