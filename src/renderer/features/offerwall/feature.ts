import { IconArrowBackUp, IconCode, IconCoins, IconGift } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

const group = 'Publish'
const report = lazy(() => import('./RevenueReport.tsx'))

export const offerwall: Feature = {
  nav: [
    { group, label: 'Offerwall', path: '/offerwall', icon: IconCoins, surface: 'offerwall' },
    { group, label: 'Offers', path: '/offers', icon: IconGift, surface: 'offers' },
    { group, label: 'Postbacks', path: '/postbacks', icon: IconArrowBackUp, surface: 'postbacks' },
    { group, label: 'Integration', path: '/integration', icon: IconCode, surface: 'offerwall' },
  ],
  routes: [
    { path: '/offerwall', view: report },
    { path: '/offerwall/:accountId/:day', view: report },
    { path: '/offers', view: lazy(() => import('./OfferList.tsx')) },
    { path: '/postbacks', view: lazy(() => import('./Received.tsx')) },
    { path: '/postbacks/balances', view: lazy(() => import('./Balances.tsx')) },
    { path: '/postbacks/review', view: lazy(() => import('./ReviewQueue.tsx')) },
    { path: '/postbacks/refused', view: lazy(() => import('./Refused.tsx')) },
    { path: '/postbacks/reconciliation', view: lazy(() => import('./Reconciliation.tsx')) },
    { path: '/postbacks/:accountId/:id', view: lazy(() => import('./PostbackDetail.tsx')) },
    { path: '/integration', view: lazy(() => import('./Integration.tsx')) },
  ],
}
