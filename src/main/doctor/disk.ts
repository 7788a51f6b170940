import { statfs } from 'node:fs/promises'
import { hasCode } from '../../shared/errors.ts'
import type { Database } from '../store/database.ts'
import { judgeFreeSpace, problem, type Verdict } from './verdicts.ts'

/** More than a few pages, so that the write cannot fit in what the file has spare. */
const TRIAL_BYTES = 256 * 1024

/** Stores a row and deletes it again. Free space alone would miss a quota or a read-only disk. */
function tryWriting(db: Database) {
  const key = 'doctor '.padEnd(TRIAL_BYTES)
  db.durably(() => db.run('REPLACE INTO budget_pauses VALUES (?, 0)', key))
  db.durably(() => db.run('DELETE FROM budget_pauses WHERE budget = ?', key))
}

/** Whether the profile's disk can take what Placard has to store. */
export async function checkDisk(db: Database, profileDir: string): Promise<Verdict> {
  try {
    tryWriting(db)
  } catch (error) {
    if (hasCode(error, 'disk_error')) return problem(error.message)
    throw error
  }
  const { bavail, bsize } = await statfs(profileDir)
  return judgeFreeSpace(bavail * bsize)
}
