import type { z } from 'zod'
import type { Page } from '../../../shared/contract/common.ts'
import type { Postback, postbackMethods, UserBalance } from '../../../shared/contract/postbacks.ts'
import { fromUnits, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Database } from '../../store/database.ts'
import { direction, matching, selectPage } from '../../store/select-page.ts'

type BalanceQuery = z.output<(typeof postbackMethods)['postbacks.balances']['input']>
type Movement = Pick<Postback, 'accountId' | 'subId' | 'kind' | 'reward'>
type Row = Omit<UserBalance, 'lastAt'> & { lastAt: number }

const COLUMNS =
  'account_id accountId, sub_id subId, credited, charged_back chargedBack, reward, last_at lastAt'
const SORTS = { subId: 'sub_id', reward: 'CAST(reward AS REAL)', lastAt: 'last_at' }

export type Balances = ReturnType<typeof createBalances>

/** Running totals of the applied postbacks. The caller owns the transaction. */
export function createBalances(db: Database) {
  const find = (accountId: string, subId: string) =>
    db.get<Row>(
      `SELECT ${COLUMNS} FROM user_balances WHERE account_id = ? AND sub_id = ?`,
      accountId,
      subId,
    )

  function move({ accountId, subId, kind, reward }: Movement, sign: bigint, at: number) {
    const before = find(accountId, subId)
    const totals = {
      credit: toUnits(before?.credited ?? '0'),
      chargeback: toUnits(before?.chargedBack ?? '0'),
    }
    totals[kind] += sign * toUnits(reward)
    db.run(
      'REPLACE INTO user_balances VALUES (?, ?, ?, ?, ?, ?)',
      accountId,
      subId,
      fromUnits(totals.credit),
      fromUnits(totals.chargeback),
      fromUnits(totals.credit - totals.chargeback),
      Math.round(at),
    )
  }

  return {
    apply: (movement: Movement, at: number) => move(movement, 1n, at),
    undo: (movement: Movement, at: number) => move(movement, -1n, at),
    of: (accountId: string, subId: string) => find(accountId, subId)?.reward ?? '0',
    page({ accountId, search, sort, descending, offset, limit }: BalanceQuery): Page<UserBalance> {
      const { total, rows } = selectPage<Row>(db, {
        select: COLUMNS,
        from: 'user_balances',
        filters: [['account_id = ?', accountId], ...matching(search, 'instr(fold(sub_id), ?)')],
        orderBy: `${SORTS[sort]} ${direction(descending)}, account_id, sub_id`,
        offset,
        limit,
      })
      return { total, rows: rows.map((row) => ({ ...row, lastAt: toInstant(row.lastAt) })) }
    },
  }
}
