import { afterAll, beforeAll, expect, test } from 'vitest'
import { MINUTE, SECOND } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { PASSPHRASE, startTestCore, type TestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

const WATCHED = [1, 2, 3].map((digit) => `0x${String(digit).repeat(40)}`)
const clock = createManualClock(Date.now())
let sandbox: TestSandbox
let core: TestCore
let accountId: string

const job = async () => (await core.call('sync.status', {})).rows[0]
const banners = async () => (await core.call('banners.list', {})).rows
const requests = (): Promise<{ path: string; status: number }[]> => sandbox.control('requests')
const sync = () => core.call('accounts.sync', { id: accountId })

/** Moves both clocks, stopping at each poll until it has ended. */
async function pass(ms: number) {
  const end = clock.now() + ms
  while (clock.now() < end) {
    const step = Math.min(end, Date.parse((await job()).nextAt!) + 1) - clock.now()
    await sandbox.control('clock/advance', { ms: Math.ceil(step) })
    await clock.advance(step)
    await expect.poll(job, { interval: 2 }).toMatchObject({ running: false })
  }
}

beforeAll(async () => {
  sandbox = await startTestSandbox()
  core = await startTestCore({ clock })
  const { accounts, wallets } = sandbox.manifest
  await core.call('wallets.watch', { chain: 'solana', address: wallets[1].address })
  await core.call('wallets.import', { ...wallets[0], passphrase: PASSPHRASE })
  for (const address of WATCHED) await core.call('wallets.watch', { chain: 'evm', address })
  for (const [wallet, count] of [
    [wallets[0].address, 40],
    [WATCHED[2], 10],
  ] as const) {
    const { ids } = await sandbox.control('banners/place', { wallet, count })
    await sandbox.control('banners/run', { ids, days: 7 })
  }
  accountId = (await core.call('accounts.add', accounts[1])).id
})
afterAll(async () => {
  await core.close()
  await sandbox.close()
})

test('a sync returns without waiting for the read limit, and the rest follows by itself', async () => {
  await sync()
  await sync()
  expect(await banners()).toHaveLength(40)
  expect(await job()).toMatchObject({ syncedAt: null, error: null })
  await pass(62 * SECOND)
  expect(await banners()).toHaveLength(50)
  expect(await job()).toMatchObject({ syncedAt: expect.any(String), error: null })
  const asked = (await requests()).filter(({ path }) => path.includes('/wallet/'))
  expect(asked.map(({ path }) => path.split('/').at(-1))).toEqual([
    sandbox.manifest.wallets[0].address,
    ...WATCHED,
  ])
})

test('fifty running ads each stay under 27 minutes old, across a restart, with no 429', async () => {
  const oldest = async () =>
    Math.max(...(await banners()).map(({ countedAt }) => clock.now() - Date.parse(countedAt!)))
  await pass(26 * MINUTE)
  expect(await oldest()).toBeLessThan(27 * MINUTE)
  await core.restart()
  await sync()
  for (let look = 0; look < 6; look++) {
    await pass(5 * MINUTE)
    expect(await oldest()).toBeLessThan(27 * MINUTE)
  }
  expect((await banners()).every(({ clicks }) => clicks! >= 4)).toBe(true)
  expect((await requests()).filter(({ status }) => status !== 200)).toEqual([])
})

test('a count that is asked for goes to the head of the queue', async () => {
  const newest = (await banners()).toSorted((a, b) => b.countedAt!.localeCompare(a.countedAt!))[0]
  const { waitMs } = await core.call('banners.count', newest)
  expect(waitMs).toBeGreaterThan(0)
  await pass(waitMs + SECOND)
  expect((await core.call('banners.get', newest)).countedAt! > newest.countedAt!).toBe(true)
})

test('a wallet or an ad that cannot be read is reported, and holds up no other', async () => {
  const fault = { service: 'blocklottos', kind: 'status', times: -1 }
  await sandbox.control('faults/add', { ...fault, path: WATCHED[0], status: 500 })
  await sandbox.control('faults/add', { ...fault, path: '/status/ad_41$', status: 404 })
  await sandbox.control('banners/place', { wallet: WATCHED[1] })
  await pass(5 * MINUTE)
  expect(await banners()).toHaveLength(51)
  expect(await job()).toMatchObject({ error: { code: 'service_error' } })

  await sandbox.control('faults/clear')
  await sandbox.control('faults/add', { ...fault, path: '/status/ad_41$', status: 404 })
  await core.call('banners.count', { accountId, id: 'ad_41' })
  await pass(8 * MINUTE)
  expect(await job()).toMatchObject({ error: null, skipped: ['the clicks of ad_41'] })
})
