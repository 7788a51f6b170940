import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest'
import { networks } from '../../src/shared/networks.ts'
import { scratchFolder } from '../support/console.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { seedWith } from '../support/seed.ts'
import { anotherMachine, filesIn, type Machine, startMachine } from './machine.ts'

let sandbox: TestSandbox
let home: Machine
let walletId: string
let accountId: string
let clean: Buffer

beforeAll(async () => {
  sandbox = await startTestSandbox({ screens: 6, campaigns: 8 })
  home = await startMachine()
  await seedWith(home.call, sandbox.manifest, passphrase, ['verse', 'blocklottos'])
  await home.call('settings.set', { theme: 'dark' })
  walletId = (await home.call('wallets.list', {})).rows[0].id
  accountId = (await home.call('screens.list', {})).rows[0].accountId
  clean = await home.backUp()
})
afterEach(() => sandbox.control('faults/clear'))
afterAll(async () => {
  await home.close()
  await sandbox.close()
})

const rpc = (method: string, ...params: unknown[]) => sandbox.rpc('polygon', method, params)
const payee = (byte: string) => `0x${byte.repeat(20)}`
const paidTo = (to: string) => sandbox.usdcBalance('polygon', to, 'issued')
const token = networks.polygon.tokens[0].address
const quote = (on: Machine, to: string) =>
  on.call('payments.quoteSend', { walletId, network: 'polygon', token, to, amount: '2' })
const approve = (on: Machine, id: string) =>
  on.call('payments.approve', { id, passphrase, trustPayee: true })
const look = (on: Machine, id: string) => () => on.call('payments.get', { id })

async function restoredFrom(backup: Buffer) {
  const machine = await anotherMachine()
  return { ...machine, restored: await machine.restore(backup) }
}

test('a backup restores whole on a machine with no keychain: its key signs and its token polls', async () => {
  const { wallets, accounts } = sandbox.manifest
  for (const telling of [wallets[0].address, accounts[0].label, 'SQLite format']) {
    expect(clean.includes(telling)).toBe(false)
  }
  const away = await anotherMachine()
  const events: string[] = []
  away.subscribe(({ type }) => events.push(type))
  expect(await away.restore(clean)).toMatchObject({ stopped: [] })
  expect(events).toContain('reset')

  expect(await away.call('vault.status', {})).toMatchObject({ state: 'unlocked', keychain: false })
  expect(await away.call('settings.get', {})).toMatchObject({ theme: 'dark' })
  for (const list of ['wallets.list', 'campaigns.list', 'ledger.list'] as const) {
    expect(await away.call(list, {})).toEqual(await home.call(list, {}))
  }

  const [screen] = (await home.call('screens.list', {})).rows
  await home.call('screens.update', { accountId, id: screen.id, label: 'Renamed since' })
  await away.call('accounts.sync', { id: accountId })
  expect((await away.call('screens.list', { search: 'Renamed since' })).total).toBe(1)

  const { id } = await quote(away, payee('a1'))
  await approve(away, id)
  await expect.poll(look(away, id)).toMatchObject({ state: 'completed' })
  expect(await paidTo(payee('a1'))).toBe(2_000_000n)
})

test('a refused backup leaves the profile as it was; a good one sets it aside', async () => {
  const away = await anotherMachine()
  await away.call('vault.create', { passphrase: 'another passphrase' })
  const before = filesIn(away.profileDir)
  await expect(away.restore(clean, 'another passphrase')).rejects.toMatchObject({
    code: 'wrong_passphrase',
  })
  await expect(away.restore(clean.subarray(0, -1))).rejects.toThrow('cut short')
  await expect(
    away.call('restore.fromCopy', { name: '../vault.json', passphrase }),
  ).rejects.toThrow('no such local copy')
  const { id } = await away.call('restore.begin', { size: 4 })
  const append = (offset: number, data: string) => away.call('restore.append', { id, offset, data })
  await expect(append(1, 'AA==')).rejects.toThrow('Go on from byte 0')
  await expect(append(0, 'AAAAAAAA')).rejects.toThrow('past the end')
  await expect(away.call('restore.finish', { id, passphrase })).rejects.toThrow('0 of 4 bytes')
  expect(filesIn(away.profileDir)).toEqual(before)
  expect(readdirSync(away.profileDir).filter((name) => name.includes('restore'))).toEqual([])

  const { setAside } = await away.restore(clean, passphrase, 'another passphrase')
  expect(filesIn(setAside!)).toMatchObject({
    'vault.json': before['vault.json'],
    'placard.db': expect.stringMatching(/^SQLite/),
  })
})

test('payments that went on after the backup are never paid again', async () => {
  const quoted = await quote(home, payee('b1'))
  await rpc('evm_setAutomine', false)
  const inFlight = await approve(home, (await quote(home, payee('b2'))).id)
  const spedUp = await approve(home, (await quote(home, payee('b3'))).id)
  const backup = await home.backUp()
  await home.call('payments.replace', { id: spedUp.id, action: 'speed_up', passphrase })
  await rpc('evm_setAutomine', true)
  await approve(home, quoted.id)
  await rpc('anvil_mine', '0x20')

  const away = await restoredFrom(backup)
  expect(away.restored.stopped).toEqual(['1 quote cancelled.'])
  await expect(approve(away, quoted.id)).rejects.toThrow('may have been paid after the backup')
  await expect
    .poll(look(away, inFlight.id))
    .toMatchObject({ state: 'completed', attempts: [{ hash: inFlight.txHash }] })
  await expect
    .poll(look(away, spedUp.id))
    .toMatchObject({ state: 'completed', attempts: [{ mined: false }, { mined: true }] })
  await approve(away, spedUp.id)
  for (const byte of ['b1', 'b2', 'b3']) expect(await paidTo(payee(byte))).toBe(2_000_000n)
  for (const { id } of [quoted, inFlight, spedUp]) {
    await expect.poll(look(home, id)).toMatchObject({ state: 'completed' })
  }
})

test('an offline request is not exported again, and its signed file says what became of it', async () => {
  const { id } = await quote(home, payee('c1'))
  await home.call('payments.approveOffline', { id, passphrase, trustPayee: true })
  const backup = await home.backUp()
  const base64 = async (file: Promise<{ path: string }>) => ({
    fileBase64: (await home.download(await file)).toString('base64'),
  })
  const request = await base64(home.call('payments.exportRequest', { id }))
  const signed = await base64(
    home.call('payments.signRequest', { ...request, passphrase, trustPayee: true }),
  )

  const away = await restoredFrom(backup)
  expect(await look(away, id)()).toMatchObject({ state: 'needs_attention' })
  await expect(away.call('payments.exportRequest', { id })).rejects.toThrow('not waiting')
  await expect(away.call('payments.importSigned', signed)).rejects.toThrow('will not send it')
  expect(await paidTo(payee('c1'))).toBe(0n)

  await home.call('payments.importSigned', signed)
  await away.call('payments.importSigned', signed)
  await expect.poll(look(away, id)).toMatchObject({ state: 'completed' })
  expect(await paidTo(payee('c1'))).toBe(2_000_000n)
})

test('a bulk job does not carry on from a backup until it is retried', async () => {
  let isOffline = false
  const office = await anotherMachine({
    fetch: (url, init) => (isOffline ? Promise.reject(new TypeError('offline')) : fetch(url, init)),
  })
  await office.restore(clean)
  const screens = (await office.call('screens.list', { limit: 2 })).rows
  isOffline = true
  const { id } = await office.call('bulk.editScreens', { screens, change: { adRatio: 0.37 } })
  const startAt = '2099-01-01T00:00:00Z'
  const dated = await office.call('bulk.editScreens', { screens, change: { adRatio: 0 }, startAt })

  const away = await restoredFrom(await office.backUp())
  expect(away.restored.stopped).toEqual([
    '2 bulk changes stopped, to retry if still wanted.',
    '1 dated change halted, to go on with under Changes if still wanted.',
  ])
  expect(await away.call('bulk.get', { id: dated.id })).toMatchObject({ state: 'halted' })
  expect(await away.call('bulk.proceed', { id: dated.id })).toMatchObject({ state: 'scheduled' })
  expect(await away.call('bulk.get', { id })).toMatchObject({ waiting: 0, done: 0, failed: 2 })
  await away.call('bulk.retry', { id })
  await expect.poll(() => away.call('bulk.get', { id })).toMatchObject({ done: 2 })
})

test('a restored cap is off, and does not resume the campaign that it held', async () => {
  const office = await restoredFrom(clean)
  const [{ id }] = (await office.call('campaigns.list', { status: 'live' })).rows
  const ref = { accountId, id }
  await office.call('guards.saveCap', { ...ref, amount: '1000000', enabled: true })
  await office.call('campaigns.pause', ref)
  // Whether it has spent anything yet today depends on the hour, so the hold is given to it.
  const hold = { day: '2020-01-01', phase: 'paused', key: '', answered: true, since: 0, known: [] }
  const sqlite = new DatabaseSync(join(office.profileDir, 'placard.db'))
  sqlite
    .prepare(`UPDATE guards SET doc = json_set(doc, '$.hold', json(?))`)
    .run(JSON.stringify(hold))
  sqlite.close()
  expect((await office.call('guards.list', {})).caps).toMatchObject([{ state: 'holding' }])

  const away = await restoredFrom(await office.backUp())
  expect(away.restored.stopped).toEqual([expect.stringContaining('1 guard switched off')])
  await away.call('guards.check', {})
  await away.call('accounts.sync', { id: accountId })
  expect((await away.call('guards.list', {})).caps).toMatchObject([
    { enabled: false, state: 'off' },
  ])
  expect(await away.call('campaigns.get', ref)).toMatchObject({ status: 'paused' })
})

test('a disk that fills stops a payment before its broadcast, and a backup, by name', async ({
  skip,
}) => {
  const profileDir = scratchFolder()
  onTestFinished(() => rmSync(profileDir, { recursive: true }))
  try {
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=16m', 'tmpfs', profileDir], { stdio: 'pipe' })
  } catch {
    skip('This needs the right to mount a tmpfs.')
  }
  onTestFinished(() => void execFileSync('umount', [profileDir]))

  const filler = join(profileDir, 'filler')
  const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(2 ** 24))).toThrow('ENOSPC')
  let asked: string[] = []
  let fillsAtSigning = false
  const away = await anotherMachine({
    profileDir,
    fetch(url, init) {
      const body = typeof init.body === 'string' ? init.body : ''
      asked.push(body)
      // The nonce is the last thing read before signing.
      if (fillsAtSigning && body.includes('eth_getTransactionCount')) fill()
      return fetch(url, init)
    },
  })
  await away.restore(clean)
  const { id } = await quote(away, payee('d1'))
  asked = []
  fillsAtSigning = true
  const full = { code: 'disk_error', message: expect.stringMatching(/disk.* full/) }
  await expect(approve(away, id)).rejects.toMatchObject(full)
  expect(asked.join()).not.toContain('eth_sendRawTransaction')
  expect(await look(away, id)()).toMatchObject({ state: 'quoted', attempts: [] })
  await expect(away.backUp()).rejects.toMatchObject(full)
  await expect(away.restore(clean)).rejects.toMatchObject(full)

  fillsAtSigning = false
  rmSync(filler)
  await approve(away, id)
  expect(asked.join()).toContain('eth_sendRawTransaction')
  await expect.poll(() => paidTo(payee('d1'))).toBe(2_000_000n)
})
