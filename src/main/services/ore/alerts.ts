import type { OreBoard } from '../../../shared/contract/ore.ts'
import type { Rule } from '../../alerts/conditions.ts'
import { syncedBy } from '../../sync/last-syncs.ts'
import type { Parts } from './parts.ts'

export function stalledRule(
  { db, accounts }: Pick<Parts, 'db' | 'accounts'>,
  boardOf: (accountId: string) => OreBoard,
): Rule {
  return {
    kind: 'ore_stalled',
    reads: ['ore'],
    synced: syncedBy(db, 'health'),
    find: () =>
      accounts
        .list('ore')
        .filter(({ id }) => boardOf(id).health?.value.game === 'stalled')
        .map(({ id }) => ({
          accountId: id,
          subject: 'game',
          title: 'ORE has stalled',
          body: 'ORE reports that its rounds are not advancing.',
          path: '/ore',
        })),
  }
}
