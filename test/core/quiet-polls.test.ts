import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { serviceId } from '../../src/shared/contract/accounts.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { PASSPHRASE, startTestCore } from '../support/core.ts'
import { startTestSandbox } from '../support/sandbox.ts'

const clock = createManualClock(Date.now())
const accounts = new Map()
const announced = new Set()
let sandbox, core, db

const version = () => db.prepare('PRAGMA data_version').get().data_version
const sync = (service) => core.call('accounts.sync', { id: accounts.get(service) })
const storedTimes = () => db.prepare('SELECT max(synced_at) at FROM sync_state').get().at

/** Announcements keep their order, so all that came before this one has been heard. */
async function heardSoFar() {
  await core.call('settings.set', { theme: 'auto' })
  await expect.poll(() => announced.delete('settings')).toBe(true)
  const heard = [...announced]
  announced.clear()
  return heard
}

beforeAll(async () => {
  sandbox = await startTestSandbox()
  core = await startTestCore({ clock })
  core.subscribe(({ topics }) => topics.forEach((topic) => announced.add(topic)))
  const { address } = sandbox.manifest.wallets[0]
  await core.call('wallets.import', { ...sandbox.manifest.wallets[0], passphrase: PASSPHRASE })
  await sandbox.control('banners/place', { wallet: address, count: 2 })
  // ORE is left out: its board moves with every poll.
  for (const account of sandbox.manifest.accounts.filter(({ service }) => service !== 'ore')) {
    const { service } = account
    await sandbox.control('limits/set', { service, enabled: false })
    accounts.set(service, (await core.call('accounts.add', account)).id)
    await sync(service)
  }
  db = new DatabaseSync(join(core.host.profileDir, 'placard.db'), { readOnly: true })
})
afterAll(async () => {
  db.close()
  await core.close()
  await sandbox.close()
})

test.each(serviceId.options.filter((service) => service !== 'ore'))(
  'a poll of %s that finds nothing new writes nothing and redraws nothing',
  async (service) => {
    await heardSoFar()
    const before = version()
    for (let polls = 0; polls < 3; polls++) {
      clock.jump(2 * MINUTE)
      await sync(service)
    }
    expect(await heardSoFar()).toEqual(['sync'])
    expect(version()).toBe(before)
  },
)

test('the time of such a poll is shown at once, and is stored on closing', async () => {
  clock.jump(MINUTE)
  await sync('verse')
  const syncedAt = async () =>
    (await core.call('sync.status', {})).rows.find(({ job }) => job === 'screens').syncedAt
  expect(Date.parse(await syncedAt())).toBe(clock.now())
  expect(storedTimes()).toBeLessThan(clock.now())
  await core.restart()
  expect(Date.parse(await syncedAt())).toBe(clock.now())
})

test('a poll that finds news writes it and says so', async () => {
  core.subscribe(({ topics }) => topics.forEach((topic) => announced.add(topic)))
  await sandbox.control('screens/set-status', { count: 1, status: 'offline' })
  const before = version()
  await sync('verse')
  expect(await heardSoFar()).toContain('screens')
  expect(version()).not.toBe(before)
})
