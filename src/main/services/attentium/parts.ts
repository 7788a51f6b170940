import type { ServiceParts } from '../../service.ts'

/** All that Attentium needs of the core. */
export type Parts = Pick<
  ServiceParts,
  | 'accounts'
  | 'alerts'
  | 'api'
  | 'budgets'
  | 'changes'
  | 'checkTimes'
  | 'clock'
  | 'closing'
  | 'db'
  | 'downloads'
  | 'http'
  | 'listener'
  | 'log'
  | 'payments'
  | 'scheduler'
  | 'serviceTime'
  | 'vault'
  | 'wallets'
>
