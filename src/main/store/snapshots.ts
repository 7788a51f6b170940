import type { Ref } from '../../shared/contract/common.ts'
import { toInstant } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { CheckTimes } from './check-times.ts'
import type { Database } from './database.ts'
import type { Stored } from './stored.ts'

/** Whole replies kept for reading offline, such as a report: one per account and id. */
export interface Snapshots<Value> {
  get: (ref: Ref) => (Value & { fetchedAt: string }) | null
  /** Returns whether the value differs from the one kept. */
  put: (ref: Ref, value: Value) => boolean
  remove: (ref: Ref) => void
}

export function createSnapshots<Value extends object>(
  { db, clock, checkTimes }: { db: Database; clock: Clock; checkTimes: CheckTimes },
  kind: string,
  /**
   * A snapshot that does not fit `shape` counts as missing, and so is fetched again. With `keep`,
   * each account holds only that many, and the longest unfetched go first.
   */
  { shape, keep }: { shape: Stored<Value>; keep?: number },
): Snapshots<Value> {
  const where = 'WHERE account_id = ? AND kind = ? AND id = ?'
  const rowOf = ({ accountId, id }: Ref) => ['snapshots', accountId, kind, id]
  const stored = ({ accountId, id }: Ref) =>
    db.get<{ doc: string; fetched_at: number }>(
      `SELECT doc, fetched_at FROM snapshots ${where}`,
      accountId,
      kind,
      id,
    )

  function dropOldest(accountId: string, most: number) {
    db.run(
      `DELETE FROM snapshots WHERE rowid IN (SELECT rowid FROM snapshots
        WHERE account_id = ? AND kind = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)`,
      accountId,
      kind,
      most,
    )
  }

  return {
    get(ref) {
      const row = stored(ref)
      const value = shape.read(db, row?.doc)
      if (!row || !value) return null
      const fetchedAt = toInstant(checkTimes.unsaved(rowOf(ref)) ?? row.fetched_at)
      return { ...value, fetchedAt }
    },
    put(ref, value) {
      const { accountId, id } = ref
      const [doc, now] = [JSON.stringify(value), Math.round(clock.now())]
      const isNew = stored(ref)?.doc !== doc
      // With `keep`, writing a row again is what moves it to the front.
      if (!isNew && keep === undefined) {
        checkTimes.note(rowOf(ref), now, () =>
          db.run(`UPDATE snapshots SET fetched_at = ? ${where}`, now, accountId, kind, id),
        )
        return false
      }
      checkTimes.forget(rowOf(ref))
      db.run('REPLACE INTO snapshots VALUES (?, ?, ?, ?, ?)', accountId, kind, id, now, doc)
      if (keep !== undefined) dropOldest(accountId, keep)
      return isNew
    },
    remove({ accountId, id }) {
      db.run(`DELETE FROM snapshots ${where}`, accountId, kind, id)
    },
  }
}
