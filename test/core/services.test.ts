import { expect, test } from 'vitest'
import { transferRows } from '../../src/main/accounts/transfer.ts'
import { mergeHandlers } from '../../src/main/dispatch.ts'
import { services } from '../../src/main/services/list.ts'
import { migrateServices } from '../../src/main/store/service-tables.ts'
import { serviceId } from '../../src/shared/contract/accounts.ts'
import { scratchParts } from './parts.ts'
import { sources } from './sources.ts'

test('main has each service that the contract declares, once', () => {
  expect(services.map(({ id }) => id).toSorted()).toEqual(serviceId.options.toSorted())
})

test('two handlers for one method throw', () => {
  expect(() => mergeHandlers({ a: 1 }, { b: 2 }, { a: 3 })).toThrow('handler a is defined twice')
})

// ORE uses no special case anywhere, so what names it is what any new service must touch.
test('outside its own files, a service is named only by the four lists', () => {
  const naming = sources.filter(
    ({ path, text }) => !/\bore\b/.test(path) && /'ore['._]|\/ore[/.]|\bore[A-Z]/.test(text),
  )
  expect(naming.map(({ path }) => path).toSorted()).toEqual([
    'main/services/list.ts',
    // It was released before a service could bring its own tables.
    'main/store/migrations.ts',
    'renderer/services/list.ts',
    'sandbox/services.ts',
    'shared/services/list.ts',
  ])
})

test('a service brings its own tables, which follow their account and refuse an older reader', () => {
  const { db } = scratchParts()
  const create = 'CREATE TABLE notes (account_id TEXT REFERENCES accounts ON DELETE CASCADE)'
  const extend = 'ALTER TABLE notes ADD COLUMN text TEXT'
  const open = (...migrations: string[]) => migrateServices(db, [{ id: 'verse', migrations }])
  open(create)
  db.run(`INSERT INTO notes VALUES ('a')`)
  expect(() => open(create, extend, 'NONSENSE')).toThrow('syntax error')
  open(create, extend)
  open(create, extend)
  transferRows(db, 'a', 'b')
  expect(db.all('SELECT * FROM notes')).toEqual([{ account_id: 'b', text: null }])
  expect(() => open(create)).toThrow('newer Placard')
  expect(() => migrateServices(db, [{ id: 'ore' }])).toThrow('its data for “verse”')
})
