import { createHash, randomBytes } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test } from 'vitest'
import { CHUNK_BYTES, MAX_FILE_BYTES } from '../../src/shared/contract/creatives.ts'
import { useConnectedCore } from '../verse/connected.ts'

const world = useConnectedCore()
const call = (method, input = {}) => world.core.call(method, input)
const BYTES = randomBytes(3 * CHUNK_BYTES + 17)
const sha256 = createHash('sha256').update(BYTES).digest('hex')

const draft = (name, fields = {}) => ({
  accountId: world.accountId,
  name,
  filename: `${name}.mp4`,
  type: 'video/mp4',
  size: BYTES.length,
  orientation: 'portrait',
  durationMs: 8000,
  ...fields,
})

async function upload(name, fields = {}) {
  const { id } = await call('uploads.begin', draft(name, fields))
  for (let offset = 0; offset < BYTES.length; offset += CHUNK_BYTES) {
    const data = BYTES.subarray(offset, offset + CHUNK_BYTES).toString('base64')
    await call('uploads.append', { id, offset, data })
  }
  return id
}

const rowOf = async (id) => (await call('uploads.list')).rows.find((row) => row.id === id)
async function reaches(id, state) {
  await expect.poll(() => rowOf(id), { timeout: 20_000 }).toMatchObject({ state })
  return rowOf(id)
}
const atVerse = async (name) => (await world.books()).creatives.filter((each) => each.name === name)
const fileOf = async ({ id }) =>
  (await world.sandbox.control('state')).uploads.files.find((file) => file.id === id)
const puts = async () =>
  (await world.sandbox.control('requests')).filter(({ service }) => service === 'uploads').length
const copies = () => readdirSync(join(world.core.host.profileDir, 'uploads'))

afterEach(async () => {
  for (const { id } of (await call('uploads.list')).rows) await call('uploads.dismiss', { id })
})

test('a file arrives whole, with a length and no token, and is followed until it is ready', async () => {
  const thumbnail = 'data:image/jpeg;base64,AAAA'
  const id = await upload('Whole', { thumbnail })
  const { creative } = await reaches(id, 'sent')
  expect(await fileOf(creative)).toMatchObject({ sha256, type: 'video/mp4', filename: 'Whole.mp4' })
  expect(await atVerse('Whole')).toMatchObject([{ orientation: 'portrait', duration_ms: 8000 }])
  expect(copies()).toEqual([])

  await world.sandbox.control('creatives/transcode', { approve: true })
  await expect
    .poll(async () => (await rowOf(id)).creative.status, { timeout: 20_000 })
    .toBe('ready')
  await world.core.restart()
  expect(await call('creatives.get', creative)).toMatchObject({ thumbnail })
})

test('two files of one name become two creatives', async () => {
  for (const id of await Promise.all([upload('Twin'), upload('Twin')])) await reaches(id, 'sent')
  expect(await atVerse('Twin')).toHaveLength(2)
})

test('a broken upload is retried into the same slot', async () => {
  await world.fault({ service: 'uploads', kind: 'reset' })
  const id = await upload('Broken')
  expect((await reaches(id, 'failed')).problem).toMatch(/^The upload to 127[\d.:]+ broke off/)
  const [slot] = await atVerse('Broken')
  await call('uploads.retry', { id })
  expect((await reaches(id, 'sent')).creative.id).toBe(slot.id)
  expect(await fileOf(slot)).toMatchObject({ sha256 })
})

test('an expired address is renewed, and its slot deleted', async () => {
  await world.fault({ service: 'uploads', kind: 'status', status: 500 })
  const id = await upload('Late')
  await reaches(id, 'failed')
  const [old] = await atVerse('Late')
  await world.sandbox.control('uploads/expire')
  await call('uploads.retry', { id })
  const { creative } = await reaches(id, 'sent')
  expect(creative.id).not.toBe(old.id)
  expect(await atVerse('Late')).toMatchObject([{ id: creative.id }])
  expect(await fileOf(creative)).toMatchObject({ sha256 })
})

test('a host that refuses every address is given up on', async () => {
  await world.fault({ service: 'uploads', kind: 'status', status: 403, times: -1 })
  const before = await puts()
  expect((await reaches(await upload('Barred'), 'failed')).problem).toContain('HTTP 403')
  expect((await puts()) - before).toBe(3)
})

test('a reservation whose reply was lost is not made twice', async () => {
  await world.fault({ method: 'POST', path: '/creatives', kind: 'lose-reply' })
  await reaches(await upload('Lost'), 'sent')
  expect(await atVerse('Lost')).toHaveLength(1)
})

test('cancelling frees the slot and the queue, and can be taken back', async () => {
  await world.fault({ service: 'uploads', kind: 'hang' })
  const before = await puts()
  const id = await upload('Stuck')
  await expect.poll(puts).toBe(before + 1)
  const next = await upload('Behind')
  await call('uploads.cancel', { id })
  expect(await atVerse('Stuck')).toEqual([])
  await reaches(next, 'sent')
  await call('uploads.retry', { id })
  expect(await fileOf((await reaches(id, 'sent')).creative)).toMatchObject({ sha256 })
})

test('an upload cut short by a restart is sent again, and leaves one creative', async () => {
  await world.fault({ service: 'uploads', kind: 'hang' })
  const before = await puts()
  const thumbnail = 'data:image/jpeg;base64,BBBB'
  const id = await upload('Resumed', { thumbnail })
  await expect.poll(puts).toBe(before + 1)
  await world.core.restart()
  const { creative } = await reaches(id, 'sent')
  expect(await atVerse('Resumed')).toMatchObject([{ id: creative.id }])
  expect(await fileOf(creative)).toMatchObject({ sha256 })
  expect(await call('creatives.get', creative)).toMatchObject({ thumbnail })
})

test.each(['ftp://', 'http://me:pw@'])('an address at %s gets no file', async (start) => {
  const address = world.sandbox.manifest.controlUrl.replace('http://', start)
  const body = { id: 'cre_plain', status: 'awaiting_upload', upload_url: address }
  await world.fault({ method: 'POST', path: '/creatives', kind: 'body', body })
  expect((await reaches(await upload(`Plain ${start.length}`), 'failed')).problem).toContain(
    'not https',
  )
})

test('bad input is refused, and a restart clears half-copied files', async () => {
  const begin = (fields) => call('uploads.begin', draft('Bad', fields))
  await expect(begin({ size: MAX_FILE_BYTES + 1 })).rejects.toThrow('1000 MB at most')
  await expect(begin({ durationMs: 15_001 })).rejects.toThrow('6 to 15 seconds')
  const viewer = await world.connect(world.sandbox.manifest.verseTokens.readOnly)
  await expect(begin({ accountId: viewer.id })).rejects.toThrow('read-only')

  const { id } = await begin({ size: 4 })
  const append = (offset) => call('uploads.append', { id, offset, data: 'AAAA' })
  await append(0)
  await expect(append(0)).rejects.toThrow('from byte 3')
  await expect(append(3)).rejects.toThrow('past the end')
  await expect(call('uploads.retry', { id })).rejects.toThrow('Only a whole file')
  expect(copies()).toEqual([id])
  await world.core.restart()
  expect(readdirSync(world.core.host.profileDir)).not.toContain('uploads')
})
