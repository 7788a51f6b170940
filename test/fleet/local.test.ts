import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect, test } from 'vitest'
import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { useConnectedCore } from '../verse/connected.ts'

const clock = createManualClock(Date.now())
const world = useConnectedCore({}, { clock })
const list = (filter) => world.core.call('screens.list', filter)

test('a venue keeps its details through a rename, and its tags filter screens', async () => {
  const { core, accountId } = world
  const [{ id, screens }] = (await core.call('venues.list', {})).rows
  const hours = [{ day: 5, opens: '16:00', closes: '01:00' }]
  const update = (details) => core.call('venues.update', { accountId, id, ...details })
  await expect(update({ hours })).rejects.toThrow('Choose the time zone')
  await expect(update({ timeZone: 'Mars/Olympus' })).rejects.toThrow('Choose a time zone')
  await update({ hours, timeZone: 'Europe/London', tags: ['north', 'North', 'Café'] })
  await core.call('venues.rename', { accountId, id, name: 'Depot' })
  expect(await core.call('venues.get', { accountId, id })).toMatchObject({
    name: 'Depot',
    hours,
    tags: ['North', 'Café'],
  })
  expect((await list({ tag: 'CAFE' })).total).toBe(screens)
  expect((await list({ tag: 'caf' })).total).toBe(0)

  const { platforms, tags } = await core.call('screens.facets', { accountId })
  expect(tags).toEqual(['Café', 'North'])
  const atVerse = (await world.books()).screens.filter(({ platform }) => platform === platforms[0])
  expect((await list({ platform: platforms[0] })).total).toBe(atVerse.length)
})

test('a saved filter is replaced by name, outlasts a restart and can be deleted', async () => {
  const { core } = world
  await core.call('screens.saveFilter', { name: 'down', filter: { status: 'online' } })
  await core.call('screens.saveFilter', { name: 'Down', filter: { status: 'offline' } })
  await core.restart()
  expect((await core.call('screens.filters', {})).filters).toEqual([
    { name: 'Down', filter: { status: 'offline' } },
  ])
  await core.call('screens.removeFilter', { name: 'Down' })
  expect((await core.call('screens.filters', {})).filters).toEqual([])
})

test('uptime counts only the time between good polls, and forgets after 90 days', async () => {
  const { core, accountId, sandbox } = world
  const [{ id }] = (await list({ status: 'online' })).rows
  const uptime = (days = 1) => core.call('screens.uptime', { accountId, id, days })
  async function pollAfter(ms) {
    clock.jump(ms)
    await world.sync(['screens'])
  }
  await pollAfter(MINUTE)
  await pollAfter(MINUTE)
  await sandbox.control('screens/set-status', { ids: [id], status: 'offline' })
  await pollAfter(MINUTE)
  await pollAfter(MINUTE)
  const seen = { onlineMs: 2 * MINUTE, offlineMs: MINUTE, unknownMs: DAY - 3 * MINUTE }
  expect(await uptime()).toMatchObject(seen)

  await pollAfter(HOUR)
  core.resume()
  await pollAfter(MINUTE)
  await world.fault({ path: '/v1/screens', kind: 'status', status: 401 })
  await expect(pollAfter(MINUTE)).rejects.toMatchObject({ code: 'token_refused' })
  await pollAfter(MINUTE)
  await core.restart()
  await pollAfter(MINUTE)
  expect(await uptime()).toMatchObject(seen)

  await pollAfter(MINUTE)
  const statuses = (await uptime()).stretches.map(({ status }) => status)
  expect(statuses).toEqual([null, 'online', 'offline', null, 'offline'])

  await pollAfter(91 * DAY)
  await pollAfter(MINUTE)
  expect(await uptime(90)).toMatchObject({ onlineMs: 0, offlineMs: MINUTE })
  using db = new DatabaseSync(join(core.host.profileDir, 'placard.db'), { readOnly: true })
  const count = (table) => db.prepare(`SELECT count(*) n FROM ${table}`).get()!.n
  expect([count('screen_transitions'), count('watched_spans')]).toEqual([60, 1])
})
