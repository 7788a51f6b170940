import { IconBook2 } from '@tabler/icons-react'
import { lazy } from 'react'
import type { Feature } from '../../app/feature.ts'

// Entries outlive their accounts, so the ledger waits for none.
export const ledger: Feature = {
  nav: [{ group: 'Money', label: 'Ledger', path: '/ledger', icon: IconBook2 }],
  routes: [{ path: '/ledger/:tab?', view: lazy(() => import('./LedgerPage.tsx')) }],
}
