import type { ServiceParts } from '../../service.ts'

/** All that ORE needs of the core. */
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
  | 'log'
  | 'scheduler'
>
