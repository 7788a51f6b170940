import type { Prize } from '../../../../shared/contract/lottery.ts'
import type { Rule } from '../../../alerts/conditions.ts'
import { syncedBy } from '../../../sync/last-syncs.ts'
import type { Database } from '../../../store/database.ts'
import { prizeAttention } from './attention.ts'

/** Each `now` is by the clock of the service that owes the prize. */
export function prizeRule(
  db: Database,
  owed: () => { accountId: string; prize: Prize; now: number }[],
): Rule {
  return {
    kind: 'prize_outstanding',
    reads: ['lottery'],
    synced: syncedBy(db, 'prizes'),
    find: () =>
      owed().flatMap(({ accountId, prize, now }) =>
        prizeAttention(accountId, prize, now).map(({ title, detail, path }) => ({
          accountId,
          subject: `${prize.wallet} ${prize.draw}`,
          title,
          body: detail,
          path,
        })),
      ),
  }
}
