import { expect, test } from 'vitest'
import { createMirror } from '../../src/main/sync/mirror.ts'
import { anyRow, scratchParts } from './parts.ts'

const page = (docs, skipped = []) => ({ docs, skipped, end: 'whole' })
const row = (id, name = id) => ({ id, name })

async function setUp() {
  const parts = scratchParts()
  const options = {
    table: 'playlists',
    topic: 'playlists',
    noun: 'playlist',
    searchText: (doc) => doc.name,
  } as const
  const mirror = createMirror<{ id: string; name: string; note?: string }>(parts, {
    ...options,
    shape: anyRow,
  })
  const sync = (...pages) =>
    mirror.sync('a', async function* () {
      for (const each of pages) yield typeof each === 'function' ? each() : each
    })
  const names = (accountId = 'a') =>
    parts.db
      .all<{ name: string }>(
        `SELECT doc ->> 'name' name FROM playlists WHERE account_id = ? ORDER BY id`,
        accountId,
      )
      .map(({ name }) => name)
  await sync(page([row('x'), row('y')]), page([row('z')]))
  return { parts, mirror, sync, names }
}

test('a whole pass drops what is gone, from its own account only', async () => {
  const { mirror, sync, names } = await setUp()
  mirror.put('b', row('y'))
  await sync(page([row('x', 'renamed')]))
  expect([names(), names('b')]).toEqual([['renamed'], ['y']])
})

test('a pass that finds nothing new writes nothing', async () => {
  const { parts, sync } = await setUp()
  const written = () => parts.db.get('SELECT total_changes() n')
  const before = written()
  await sync(page([row('x'), row('y'), row('z')]))
  expect(written()).toEqual(before)
})

test('a pass that fails part way keeps what it read and deletes nothing', async () => {
  const { sync, names } = await setUp()
  const fail = () => Promise.reject(new Error('cut'))
  await expect(sync(page([row('x', 'renamed')]), fail)).rejects.toThrow('cut')
  expect(names()).toEqual(['renamed', 'y', 'z'])
})

test('an unreadable row is reported and keeps its stored copy', async () => {
  const { sync, names } = await setUp()
  await sync(page([row('x')], [{ id: null, reason: 'no id' }]))
  expect(names()).toEqual(['x', 'y', 'z'])
  const report = await sync(page([row('x')], [{ id: 'y', reason: 'bad name' }]))
  expect(report.skipped).toEqual(['playlist y (bad name)'])
  expect(names()).toEqual(['x', 'y'])
})

test('a slow poll undoes no edit, creation or deletion made meanwhile', async () => {
  const { mirror, sync, names } = await setUp()
  await sync(() => {
    mirror.put('a', row('x', 'edited'))
    mirror.put('a', row('w', 'created'))
    mirror.remove({ accountId: 'a', id: 'y' })
    return page([row('x'), row('y'), row('z')])
  })
  expect(names()).toEqual(['created', 'edited', 'z'])
})

test('a list does not erase what only the details know', async () => {
  const { mirror, sync } = await setUp()
  mirror.put('a', { ...row('x'), note: 'kept' })
  await sync(page([{ ...row('x', 'renamed'), note: undefined }]))
  expect(mirror.get({ accountId: 'a', id: 'x' })).toEqual({
    id: 'x',
    name: 'renamed',
    note: 'kept',
  })
})
