import { afterAll, beforeAll, expect, test } from 'vitest'
import { DAY, HOUR, MINUTE, SECOND } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { startTestCore, type TestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

const WALLET = `0x${'1'.repeat(40)}`
const clock = createManualClock(Date.now())
const ids: Record<string, string> = {}
let sandbox: TestSandbox
let core: TestCore

const sync = (service: string, topics?) => core.call('accounts.sync', { id: ids[service], topics })
const open = async () => (await core.call('alerts.list', {})).rows
const isBusy = async () => (await core.call('sync.status', {})).rows.some((job) => job.running)

/** The notifications of the next minute and a bit. Polls are let finish, or they would time out. */
async function news() {
  for (let step = 0; step < 7; step++) {
    await expect.poll(isBusy, { interval: 2 }).toBe(false)
    await clock.advance(10 * SECOND)
  }
  return core.notices.splice(0)
}

async function connect(name: string, account) {
  ids[name] = (await core.call('accounts.add', account)).id
  await sync(name)
}

beforeAll(async () => {
  sandbox = await startTestSandbox({ screens: 250, clients: 2 })
  core = await startTestCore({ clock })
  await core.call('wallets.watch', { chain: 'evm', address: WALLET })
  await sandbox.control('banners/place', { wallet: WALLET })
  for (const account of sandbox.manifest.accounts) {
    await sandbox.control('limits/set', { service: account.service, enabled: false })
    await connect(account.service, account)
  }
  await connect('agency', await sandbox.control('agency/account'))
})
afterAll(async () => {
  await core.close()
  await sandbox.close()
})

test('a first sync of every service, and of an agency’s clients, says nothing', async () => {
  expect((await core.call('invoices.list', {})).total).toBeGreaterThan(0)
  expect([await news(), await open()]).toEqual([[], []])
  await core.call('accounts.remove', { id: ids.agency })
})

test('an outage over several pages, a review and a stall are told once, restart or not', async () => {
  await sandbox.control('screens/set-status', { count: 200, status: 'offline' })
  await sync('verse', ['screens'])
  expect(await news()).toMatchObject([{ title: '200 screens are offline' }])
  await core.call('alerts.acknowledgeAll', {})

  const [{ id }] = (await core.call('campaigns.list', { status: 'pending_review' })).rows
  await sandbox.control('campaigns/review', { id, approve: false })
  await sandbox.control('ore/configure', { stalled: true })
  await Promise.all([sync('verse', ['campaigns']), sync('ore')])
  expect((await news()).map(({ path }) => path)).toEqual([`/campaigns/${ids.verse}/${id}`, '/ore'])

  await core.restart()
  await Promise.all([sync('verse'), sync('ore')])
  expect(await news()).toEqual([])
  await sandbox.control('ore/configure', { stalled: false })
  await sync('ore')
  await news()
  expect(await open()).toMatchObject([{ kind: 'campaign_rejected' }])
})

test('a refused token is one alert for all of its polls, until it works again', async () => {
  const { token } = sandbox.manifest.accounts[0].credentials
  await sandbox.control('tokens/revoke', { token })
  await expect(sync('verse')).rejects.toMatchObject({ code: 'token_refused' })
  expect(await news()).toMatchObject([{ title: expect.stringMatching(/needs a new token$/) }])
  await core.restart()
  expect(await news()).toEqual([])
  await sandbox.control('tokens/restore', { token })
  await sync('verse')
  await news()
  expect((await open()).map(({ kind }) => kind)).not.toContain('token_refused')
})

test('a banner is told of when approved, and a day before it expires', async () => {
  for (const name of ['verse', 'adswed']) await core.call('accounts.remove', { id: ids[name] })
  const placed = await sandbox.control('banners/place', { wallet: WALLET })
  await sync('blocklottos')
  expect(await news()).toMatchObject([{ title: `Banner ${placed.ids[0]} was approved` }])
  await sandbox.control('banners/run', { ids: placed.ids, days: 7 })
  clock.jump(2 * MINUTE)
  await sync('blocklottos')
  clock.jump(6 * DAY - HOUR)
  expect([await news(), await open()]).toEqual([[], []])
  clock.jump(2 * HOUR)
  expect(await news()).toMatchObject([{ title: `Banner ${placed.ids[0]} is about to expire` }])
})
