import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { PlacardError } from '../../shared/errors.ts'

const SQLITE_BUSY = 5

/**
 * Takes the profile's lock and returns a way to release it, or nothing if another process has it.
 * It is an open SQLite transaction, which the system drops however its holder dies.
 */
export function tryLock(profileDir: string): (() => void) | undefined {
  const path = join(profileDir, 'placard.lock')
  mkdirSync(profileDir, { recursive: true, mode: 0o700 })
  // SQLite would report any failure to create the file as "unable to open".
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600))

  let lock: DatabaseSync | undefined
  try {
    lock = new DatabaseSync(path)
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    return lock.close.bind(lock)
  } catch (cause) {
    lock?.close()
    if (cause instanceof Error && 'errcode' in cause && cause.errcode === SQLITE_BUSY)
      return undefined
    const message = `Placard could not lock ${path}. Check that you own it and that its disk is local, or delete it while Placard is not running.`
    throw new PlacardError('disk_error', message, { cause })
  }
}
