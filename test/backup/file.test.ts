import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { type Archive, readArchive, writeArchive } from '../../src/main/backup/archive.ts'
import { writeHeader } from '../../src/main/backup/header.ts'
import { restoreBackup } from '../../src/main/backup/restore.ts'
import { serialise } from '../../src/main/vault/format.ts'
import { backupKey, generate } from '../../src/main/vault/keys.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { scratchFolder } from '../support/console.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'

const folder = scratchFolder()
afterAll(() => rmSync(folder, { recursive: true }))

const { document, keys } = await generate(passphrase)
const { id, kdf, verifier } = document.contents
const vault = {
  text: serialise(document),
  wrapped: { id, kdf, verifier, keys: document.contents.keys },
  keyFor: (salt: string) => backupKey(keys.service, salt),
}
const pieces = [randomBytes(300), randomBytes(300), Buffer.alloc(5000)]
const partsOf = (change: Partial<Archive> = {}) =>
  Array.fromAsync(writeArchive({ now: 0, vault, settings: { a: 1 }, database: pieces, ...change }))
const parts = await partsOf()
const good = Buffer.concat(parts)

async function open(file: Uint8Array) {
  let at = 0
  const read = async (length: number) => Buffer.from(file.subarray(at, (at += length)))
  const archive = await readArchive(read, passphrase)
  return { ...archive, database: await Array.fromAsync(archive.database) }
}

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

test('any damage gives the same contents or a named error, and never blames the passphrase', async () => {
  const edit = fc.tuple(fc.nat(good.length), fc.nat(3), fc.uint8Array({ maxLength: 4 }))
  const damaged = fc.oneof(
    fc.uint8Array({ maxLength: 80 }),
    fc.nat(good.length).map((length) => good.subarray(0, length)),
    fc
      .array(edit, { maxLength: 3 })
      .map((edits) =>
        edits.reduce(
          (file, [at, lost, added]) =>
            Buffer.concat([file.subarray(0, at), added, file.subarray(at + lost)]),
          good,
        ),
      ),
  )
  await fc.assert(
    fc.property(damaged, async (file) => {
      const outcome = await open(file).catch((error: unknown) => error)
      if (good.equals(file)) return void expect(outcome).toMatchObject({ database: pieces })
      expect(outcome).toBeInstanceOf(PlacardError)
      expect(outcome).toMatchObject({ code: expect.toBeOneOf(['backup_damaged', 'newer_format']) })
    }),
    { seed: 6, numRuns: 500 },
  )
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
  ['a newer file', async () => Buffer.from(good).fill(2, 15, 16), /file was written by a newer/],
  ['a newer database', () => holding({ database: [databaseOfFormat(999)] }), /database.*newer/],
  [
    'a newer vault',
    () =>
      holding({ vault: { ...vault, text: vault.text.replace('"version": 1', '"version": 2') } }),
    /vault was written by a newer/,
  ],
  ['a damaged database', async () => good, /damaged.*Nothing was changed/],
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
