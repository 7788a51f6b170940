import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { Readable } from 'node:stream'
import { afterAll, expect, test } from 'vitest'
import type { Archive } from '../../src/main/backup/archive.ts'
import { writeHeader } from '../../src/main/backup/header.ts'
import { restoreBackup } from '../../src/main/backup/restore.ts'
import { roomIn, stopBeforeDiskFills } from '../../src/main/backup/room.ts'
import { scratchFolder } from '../support/console.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'
import { good, open, parts, partsOf, pieces, vault } from './samples.ts'

const folder = scratchFolder()
afterAll(() => rmSync(folder, { recursive: true }))

test('a file gives back what was put in it', async () => {
  expect(await open(good)).toEqual({
    createdAt: '1970-01-01T00:00:00.000Z',
    vault: vault.text,
    settings: { a: 1 },
    database: pieces,
  })
})

test('chunks that are dropped, repeated, reordered or another backup’s are caught', async () => {
  const [head, first, a, b, c, end] = parts
  const other = await partsOf()
  const redated = writeHeader({
    ...JSON.parse(head.subarray(18, -32).toString()),
    createdAt: '2030-01-01T00:00:00.000Z',
  })
  for (const changed of [
    [head, first, b, a, c, end],
    [head, first, a, b, end],
    [head, first, a, a, b, c, end],
    [head, first, other[2], b, c, end],
    [head, first, a, b, c, end, end],
    [redated.bytes, first, a, b, c, end],
  ]) {
    await expect(open(Buffer.concat(changed))).rejects.toThrow('altered')
  }
  for (let count = 0; count < parts.length; count++) {
    await expect(open(Buffer.concat(parts.slice(0, count)))).rejects.toThrow('cut short')
  }
})

test('unpacking stops before the disk is full', async () => {
  const half = { length: (await roomIn(folder)) * 0.6 } as Buffer
  const fitting = stopBeforeDiskFills(Readable.from([half, half]), folder)
  expect((await fitting.next()).value).toBe(half)
  await expect(fitting.next()).rejects.toMatchObject({ code: 'disk_error' })
})

function databaseOfFormat(format: number) {
  const path = join(folder, `format-${format}.db`)
  const sqlite = new DatabaseSync(path)
  sqlite.exec(`PRAGMA user_version = ${format}`)
  sqlite.close()
  return readFileSync(path)
}
const holding = async (change: Partial<Archive>) => Buffer.concat(await partsOf(change))

test.each([
  ['a picture', async () => Buffer.from('GIF89a'), /not a Placard backup/],
  ['a zip archive', async () => Buffer.from('PK\x03\x04'), /Extract the backup/],
  ['a newer file', async () => Buffer.from(good).fill(2, 15, 16), /file was written by a newer/],
  ['a newer database', () => holding({ database: [databaseOfFormat(999)] }), /database.*newer/],
  [
    'a newer vault',
    () =>
      holding({ vault: { ...vault, text: vault.text.replace('"version": 1', '"version": 2') } }),
    /vault was written by a newer/,
  ],
  ['a damaged database', async () => good, /damaged.*Nothing was changed/],
  [
    'a database without its tables',
    () => holding({ database: [databaseOfFormat(1)] }),
    /damaged.*Nothing was changed/,
  ],
  ['no database', () => holding({ database: [] }), /damaged.*Nothing was changed/],
])('%s is refused, and the profile is untouched', async (_, make, message) => {
  const profileDir = scratchFolder()
  writeFileSync(join(profileDir, 'vault.json'), 'mine')
  const file = join(folder, 'given.placard-backup')
  writeFileSync(file, await make())
  await expect(restoreBackup({ file, passphrase, profileDir })).rejects.toThrow(message)
  expect(readdirSync(profileDir)).toEqual(['vault.json'])
  expect(readFileSync(join(profileDir, 'vault.json'), 'utf8')).toBe('mine')
  rmSync(profileDir, { recursive: true })
})
