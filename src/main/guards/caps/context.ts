import type { Ref } from '../../../shared/contract/common.ts'
import type { AuditQuery, LoggedChange } from '../../edits/lookups.ts'
import type { GuardParts } from '../context.ts'
import type { GuardStore } from '../store.ts'
import type { Cap } from './rules.ts'

export interface CapParts extends GuardParts {
  caps: GuardStore<Cap>
  /** The day at the campaign's service, in the zone of its reports. */
  today: (campaign: Ref) => string
  /** The audit log's changes to the campaign's status. Null where the token may not read it. */
  statusChanges: (campaign: Ref, query: Omit<AuditQuery, 'field'>) => Promise<LoggedChange[] | null>
}
