import type { Topic } from '../../../shared/contract/topics.ts'
import type { Database } from '../../store/database.ts'

/** Deletes cached lists that nothing will refresh. The audit log is history, and is kept. */
export function forgetLists(db: Database, accountId: string, surfaces: Topic[]): void {
  // Each surface's list is in the table of the same name, and polled by the job of that name.
  for (const surface of surfaces.filter((each) => each !== 'audit')) {
    db.run(`DELETE FROM ${surface} WHERE account_id = ?`, accountId)
    db.run('DELETE FROM sync_state WHERE account_id = ? AND job = ?', accountId, surface)
  }
}
