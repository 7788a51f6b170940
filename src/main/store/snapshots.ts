import type { Ref } from '../../shared/contract/common.ts'
import { toInstant } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { Database } from './database.ts'

/** Whole replies kept for reading offline, such as a report: one per account and id. */
export interface Snapshots<Value> {
  get: (ref: Ref) => (Value & { fetchedAt: string }) | null
  put: (ref: Ref, value: Value) => void
  remove: (ref: Ref) => void
}

export function createSnapshots<Value extends object>(
  { db, clock }: { db: Database; clock: Clock },
  kind: string,
  /** With `keep`, each account holds only that many, and the longest unfetched go first. */
  { keep }: { keep?: number } = {},
): Snapshots<Value> {
  const where = 'WHERE account_id = ? AND kind = ? AND id = ?'
  return {
    get({ accountId, id }) {
      const row = db.get<{ doc: string; fetched_at: number }>(
        `SELECT doc, fetched_at FROM snapshots ${where}`,
        accountId,
        kind,
        id,
      )
      return row
        ? { ...(JSON.parse(row.doc) as Value), fetchedAt: toInstant(row.fetched_at) }
        : null
    },
    put({ accountId, id }, value) {
      const doc = JSON.stringify(value)
      db.run('REPLACE INTO snapshots VALUES (?, ?, ?, ?, ?)', accountId, kind, id, clock.now(), doc)
      if (keep === undefined) return
      db.run(
        `DELETE FROM snapshots WHERE rowid IN (SELECT rowid FROM snapshots
          WHERE account_id = ? AND kind = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)`,
        accountId,
        kind,
        keep,
      )
    },
    remove({ accountId, id }) {
      db.run(`DELETE FROM snapshots ${where}`, accountId, kind, id)
    },
  }
}
