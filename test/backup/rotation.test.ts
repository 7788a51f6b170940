import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { copyName, isCopyDue } from '../../src/main/backup/copies.ts'
import { restoreBackup } from '../../src/main/backup/restore.ts'
import { LOG_ROTATION, openLog } from '../../src/main/log/log.ts'
import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { scratchFolder } from '../support/console.ts'
import { PASSPHRASE as passphrase, startTestCore } from '../support/core.ts'
import { filesIn } from './machine.ts'

async function start() {
  const clock = createManualClock(Date.UTC(2026, 4, 20, 12))
  const core = await startTestCore({ clock })
  onTestFinished(() => core.close())
  const status = () => core.call('backup.status', {})
  const days = async () => (await status()).copies.map(({ createdAt }) => createdAt.slice(5, 10))
  return { ...core, clock, status, days, folder: (await status()).folder }
}

test('a copy is made each day unasked, and the last seven and three months’ firsts are kept', async () => {
  const { call, clock, days, folder } = await start()
  mkdirSync(folder)
  writeFileSync(join(folder, 'mine.placard-backup'), '')
  for (let ago = 1; ago < 120; ago++) {
    writeFileSync(join(folder, copyName(clock.now() - ago * DAY)), '')
  }
  await clock.advance(10 * MINUTE)
  const week = ['05-20', '05-19', '05-18', '05-17', '05-16', '05-15', '05-14']
  await expect.poll(days).toEqual([...week, '05-01', '04-01', '03-01'])
  expect(existsSync(join(folder, 'mine.placard-backup'))).toBe(true)

  // A backup waits its turn behind any copy that is under way.
  async function afterwards(ms: number) {
    await call('backup.create', {})
    clock.jump(ms - HOUR)
    await clock.advance(HOUR)
    await call('backup.create', {})
    return (await days())[0]
  }
  expect(await afterwards(23 * HOUR)).toBe('05-20')
  expect(await afterwards(HOUR)).toBe('05-21')
  await call('backup.configure', { automatic: false })
  expect(await afterwards(2 * DAY)).toBe('05-21')
})

test('a copy dated in the future does not stop the copies', () => {
  const copy = { name: '', bytes: 0, createdAt: '2030-01-01T00:00:00Z' }
  expect(isCopyDue([copy], Date.UTC(2026, 0))).toBe(true)
})

test('a copy that fails is reported until one succeeds', async () => {
  const core = await start()
  const { call, clock, status, folder } = core
  writeFileSync(folder, 'a file in the way')
  await clock.advance(10 * MINUTE)
  await expect.poll(status).toMatchObject({ problem: expect.stringContaining('cannot write') })
  expect((await call('overview.attention', {})).items).toMatchObject([{ id: 'backup' }])
  await clock.advance(MINUTE)
  const told = async (view: 'open' | 'history') => (await call('alerts.list', { view })).rows
  expect(await told('open')).toMatchObject([{ kind: 'backup_failed' }])
  await core.restart()
  await clock.advance(MINUTE)
  expect(await told('history')).toEqual([])
  await call('vault.unlock', { passphrase })
  rmSync(folder)
  await call('backup.copyNow', {})
  expect(await status()).toMatchObject({ problem: null, copies: [{}] })
  await clock.advance(MINUTE)
  expect(await told('open')).toEqual([])
})

test('no copy is rotated out while a damaged database is set aside', async () => {
  const { call, clock, days, folder, host } = await start()
  mkdirSync(folder)
  for (let ago = 1; ago <= 10; ago++)
    writeFileSync(join(folder, copyName(clock.now() - ago * DAY)), '')
  writeFileSync(join(host.profileDir, 'placard.damaged-1.db'), '')
  await call('backup.copyNow', {})
  expect(await days()).toHaveLength(11)
})

test('after a change of passphrase, no local copy opens with the old one', async () => {
  const { call, clock, status, folder, host } = await start()
  await call('backup.copyNow', {})
  clock.jump(MINUTE)
  await call('vault.changePassphrase', { passphrase, newPassphrase: 'a new passphrase' })
  const { copies } = await status()
  expect(copies).toHaveLength(1)
  const restore = { file: join(folder, copies[0].name), profileDir: join(host.profileDir, 'other') }
  await expect(restoreBackup({ ...restore, passphrase })).rejects.toThrow('does not open')
  expect(await restoreBackup({ ...restore, passphrase: 'a new passphrase' })).toMatchObject({
    setAside: null,
  })
})

test('logs rotate within their bound, across restarts, and keep the newest lines in order', () => {
  const profileDir = scratchFolder()
  onTestFinished(() => rmSync(profileDir, { recursive: true }))
  const padding = ' '.repeat(200_000)
  for (let line = 0; line < 70;) {
    const log = openLog(profileDir)
    for (const end = line + 7; line < end; line++) log.info(padding, { line })
    log.close()
  }
  const files = Object.entries(filesIn(join(profileDir, 'logs'))).toSorted(([a], [b]) =>
    b.localeCompare(a),
  )
  expect(files).toHaveLength(LOG_ROTATION.kept + 1)
  for (const [, text] of files) expect(text.length).toBeLessThanOrEqual(LOG_ROTATION.bytes)
  const lines = files.flatMap(([, text]) => text.trim().split('\n'))
  expect(lines.map((text) => JSON.parse(text).line)).toEqual(
    Array.from({ length: 50 }, (_, index) => 20 + index),
  )
})
