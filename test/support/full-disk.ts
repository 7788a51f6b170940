import { DatabaseSync } from 'node:sqlite'
import { onTestFinished, vi } from 'vitest'
import type { TestCore } from './core.ts'

/**
 * Makes every write to a core's database fail with SQLite's own "disk is full", until the function
 * that it returns is called. The file may not grow, and a trigger makes each write need more room.
 */
export async function fillDisk(core: TestCore) {
  const exec = vi.spyOn(DatabaseSync.prototype, 'exec')
  await core.restart()
  const sqlite = exec.mock.contexts.at(-1) as DatabaseSync
  exec.mockRestore()

  const names = (sql: string) =>
    sqlite
      .prepare(sql)
      .all()
      .map(({ name }) => String(name))
  const tables = names(
    `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`,
  )
  sqlite.exec('CREATE TABLE ballast (bytes BLOB)')
  for (const table of tables) {
    for (const write of ['INSERT', 'UPDATE', 'DELETE']) {
      sqlite.exec(`CREATE TEMP TRIGGER full_${table}_${write} BEFORE ${write} ON ${table}
        BEGIN INSERT INTO ballast VALUES (zeroblob(2000000)); END`)
    }
  }
  sqlite.exec('PRAGMA max_page_count = 1')

  function free() {
    if (!sqlite.isOpen) return
    sqlite.exec('PRAGMA max_page_count = 1000000')
    for (const name of names('SELECT name FROM sqlite_temp_schema'))
      sqlite.exec(`DROP TRIGGER ${name}`)
    sqlite.exec('DROP TABLE IF EXISTS ballast')
  }
  onTestFinished(free)
  return free
}
