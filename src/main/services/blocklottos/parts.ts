import type { ServiceParts } from '../../service.ts'

/** All that Block Lottos needs of the core. */
export type Parts = Pick<
  ServiceParts,
  | 'accounts'
  | 'api'
  | 'budgets'
  | 'changes'
  | 'checkTimes'
  | 'clock'
  | 'closing'
  | 'db'
  | 'ledger'
  | 'payments'
  | 'scheduler'
  | 'serviceTime'
  | 'wallets'
>
