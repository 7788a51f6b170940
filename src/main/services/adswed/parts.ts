import type { ServiceParts } from '../../service.ts'

/** All that AdswedMedia needs of the core. */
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
  | 'http'
  | 'ledger'
  | 'listener'
  | 'log'
>
