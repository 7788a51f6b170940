import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { readDocPage } from '../../src/main/store/docs.ts'
import { damagedDatabases, openDatabase } from '../../src/main/store/open.ts'
import { stored } from '../../src/main/store/stored.ts'
import { scratchDir, scratchParts } from './parts.ts'

const FIRST = `CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept');`
const SECOND = 'ALTER TABLE notes ADD COLUMN at;'

function profileAt(...migrations) {
  const dir = scratchDir()
  openDatabase(dir, 0, migrations).close()
  return { dir, path: join(dir, 'placard.db') }
}

test('an older database is copied, then migrated', () => {
  const { dir, path } = profileAt(FIRST)
  const db = openDatabase(dir, 0, [FIRST, SECOND])
  expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept', at: null }])
  db.close()
  const copy = new DatabaseSync(`${path}.format-1`)
  expect(copy.prepare('SELECT * FROM notes').all()).toEqual([{ text: 'kept' }])
  copy.close()
})

test('a migration that fails leaves the old format whole', () => {
  const { dir } = profileAt(FIRST)
  expect(() => openDatabase(dir, 0, [FIRST, SECOND, 'NOT SQL'])).toThrow('syntax error')
  const db = openDatabase(dir, 0, [FIRST])
  expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept' }])
  db.close()
})

test('a newer database is refused, untouched', () => {
  const { dir, path } = profileAt(FIRST, SECOND)
  const before = readFileSync(path)
  expect(() => openDatabase(dir, 0, [FIRST])).toThrow('written by a newer Placard')
  expect(readFileSync(path).equals(before)).toBe(true)
})

test('a file that is no database is set aside whole', () => {
  const { dir, path } = profileAt(FIRST)
  const junk = 'not a database, but perhaps someone can mend it'.repeat(20)
  writeFileSync(path, junk)
  openDatabase(dir, 1, [FIRST]).close()
  expect(damagedDatabases(dir).map((aside) => readFileSync(aside, 'utf8'))).toEqual([junk])
})

test('damage met while running is named, and set aside at the next start', () => {
  const { dir, path } = profileAt(FIRST)
  writeFileSync(path, readFileSync(path).fill(0xff, 4096))
  const db = openDatabase(dir, 1, [FIRST])
  expect(() => db.all('SELECT * FROM notes')).toThrow('The database is damaged')
  db.close()
  openDatabase(dir, 2, [FIRST]).close()
  expect(damagedDatabases(dir)).toHaveLength(1)
})

test('a failed inner transaction undoes only itself', () => {
  const { db } = scratchParts()
  const rename = (id) => db.run(`UPDATE accounts SET label = 'new' WHERE id = ?`, id)
  const renameAndFail = () => {
    rename('b')
    throw new Error('no')
  }
  db.durably(() => {
    rename('a')
    expect(() => db.transaction(renameAndFail)).toThrow('no')
    expect(db.get('PRAGMA synchronous')).toEqual({ synchronous: 2 })
  })
  expect(db.all('SELECT label FROM accounts ORDER BY id')).toEqual([
    { label: 'new' },
    { label: '' },
  ])
})

test('a full disk is named, and nothing is half written', () => {
  const { db } = scratchParts()
  db.get('PRAGMA max_page_count = 1')
  const grow = () => db.run(`UPDATE accounts SET label = ?`, 'x'.repeat(1_000_000))
  expect(() => db.durably(grow)).toThrow('The disk is full')
  expect(db.all('SELECT DISTINCT label FROM accounts')).toEqual([{ label: '' }])
})

test('a durable write is flushed through a Mac’s drive cache too', () => {
  const { db } = scratchParts()
  const settings = () => db.get('SELECT * FROM pragma_synchronous, pragma_fullfsync')
  expect(db.durably(settings)).toEqual({ synchronous: 2, fullfsync: 1 })
})

test('a stored row that does not fit its schema is left out of a list, and named', () => {
  const { db } = scratchParts()
  const shape = stored('plan', z.object({ name: z.string() }))
  for (const [id, doc] of ['{"name":"Spring"}', '{"name":"secret', '{"name":7}'].entries())
    db.run(`INSERT INTO plans VALUES ('a', ?, ?)`, String(id), doc)
  const query = { from: 'plans', filters: [], orderBy: 'id', offset: 0, limit: 10 }
  expect(readDocPage(db, shape, query)).toEqual({
    total: 3,
    rows: [{ accountId: 'a', name: 'Spring' }],
  })
  expect([...db.unreadable]).toEqual([['plan', 'its “name” is missing or wrong']])
  expect(() => shape.parse('{"name":"secret')).toThrow(
    /^A stored plan cannot be read: it is not JSON\. Restore a backup\.$/,
  )
})
