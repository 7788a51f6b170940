import type { Ref } from '../../shared/contract/common.ts'
import type { Money } from '../../shared/money.ts'
import type { Lane } from '../net/lanes.ts'

/** One change to one field, as the service's audit log tells it. */
export interface LoggedChange {
  id: string
  at: number
  targetId: string | null
  actor: string
  /** `user` for a person in the service's dashboard, `system` for the service, else a token's. */
  actorType: string | null
}

export interface AuditQuery {
  field: 'campaignStatus' | 'screenPlaylist'
  /** By the service's clock. */
  since: number
  lane: Lane
  signal?: AbortSignal
}

/** Questions that go to the service, never to the cache. They are answered with a full disk too. */
export interface Lookups {
  campaignStatus: (campaign: Ref, lane: Lane) => Promise<string>
  /** Throws `bad_reply` unless the service gives the day's spend in that currency. */
  spendOn: (campaign: Ref, day: string, currency: string) => Promise<Money>
  /** Who changed a field between two polls, oldest first. Null where the token may not ask. */
  findInAuditLog: (accountId: string, query: AuditQuery) => Promise<LoggedChange[] | null>
}
