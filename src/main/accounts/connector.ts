import type { Account } from '../../shared/contract/accounts.ts'
import type { Job } from '../sync/job.ts'
import type { Access, Connection } from './store.ts'

/** What a service provides so that accounts with it can be connected and polled. */
export interface Connector {
  defaultBaseUrl: string
  /** Tries the credentials and says what they may do. Throws if they are no good. */
  check: (connection: Connection) => Promise<Access>
  jobs: (account: Account) => Job[]
  /** Throws if removing the account now would lose something, such as a payment in flight. */
  beforeRemove?: (account: Account) => void
  /** Throws to refuse credentials that are not for this account. */
  beforeRekey?: (account: Account, connection: Connection) => void
}
