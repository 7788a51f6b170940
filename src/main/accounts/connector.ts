import type { Account, ServiceId } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Probe } from '../connection-check/probe.ts'
import type { Job } from '../sync/job.ts'
import type { Identity } from './identity.ts'
import type { Access, Connection } from './store.ts'

/** What a service provides so that accounts with it can be connected and polled. */
export interface Connector {
  defaultBaseUrl: string
  /** Tries the credentials and says what they may do. Throws if they are no good. */
  check: (connection: Connection) => Promise<Access>
  /** Tests Placard's assumptions about the service, by reading only. */
  probe: (probe: Probe, connection: Connection, surfaces: Topic[]) => Promise<void>
  jobs: (account: Account) => Job[]
  /** Throws if removing the account now would lose something, such as a payment in flight. */
  beforeRemove?: (account: Account) => void
  /** What the operator made under these accounts, and no service can send again: `2 spend caps`. */
  ownData?: (accountIds: string[]) => string[]
  /** Throws to refuse credentials that are not for this account. */
  beforeRekey?: (account: Account, connection: Connection) => void
  /** For a service that gives one workspace several tokens. */
  workspaces?: WorkspaceRules
}

export interface WorkspaceRules {
  /** Asks the service whose token this is. */
  identify: (connection: Connection, signal: AbortSignal) => Promise<Identity>
  /** What an account's cached lists show of its workspace. */
  cachedRows: (account: Account) => Identity['rows']
  /**
   * Settles what both accounts hold, in the transaction that then gives `from`'s rows to `to`.
   * Returns what had to be dropped, in sentences.
   */
  beforeTransfer: (from: string, to: string) => string[]
  /** Deletes the cached lists of surfaces that no token is left to read. */
  forget: (accountId: string, surfaces: Topic[]) => void
  /** The methods that a read-only token's id may not call, even beside a token that can write. */
  writes: readonly string[]
}

export type Connectors = Partial<Record<ServiceId, Connector>>
