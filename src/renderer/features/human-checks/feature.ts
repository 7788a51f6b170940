import { IconPigMoney, IconPlus, IconUsers } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'
import { checkList, NEW_CHECK_PATH } from './route.ts'

const surface = 'humanChecks'

export const humanChecks: Feature = {
  nav: [{ group: 'Advertise', ...checkList, icon: IconUsers, surface }],
  actions: [
    { label: 'New human check', path: NEW_CHECK_PATH, icon: IconPlus, surface },
    { label: 'Withdraw from escrow', path: '/human-checks/escrow', icon: IconPigMoney, surface },
  ],
  routes: [
    { path: checkList.path, view: lazy(() => import('./CheckList.tsx')) },
    { path: NEW_CHECK_PATH, view: lazy(() => import('./NewCheck.tsx')) },
    { path: '/human-checks/escrow', view: lazy(() => import('./Escrow.tsx')) },
    { path: '/human-checks/settings', view: lazy(() => import('./CheckSettings.tsx')) },
    { path: '/human-checks/:accountId/:id', view: lazy(() => import('./CheckDetail.tsx')) },
  ],
}
