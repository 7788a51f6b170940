import { afterEach, beforeEach, expect, test } from 'vitest'
import { DAY } from '../../src/shared/time.ts'
import { useGuardWorld } from './world.ts'

const { world, clock, pass, until, check, log, elsewhere, rekey } = useGuardWorld({ screens: 12 })
let draft, ids, morning, lunch, night

const call = (method, input = {}) =>
  world.core.call(method, { accountId: world.accountId, ...input })
const save = async (change = {}) => {
  const saved = await call('guards.saveSchedule', { ...draft, enabled: true, ...change })
  draft.id = saved.id
  return saved
}
const schedule = async () => (await call('guards.list')).schedules[0]
const all = (playlistId) => ids.map(() => playlistId)
const setAtVerse = (id, to) => elsewhere('PATCH', `/screens/${id}`, { playlist_id: to })

async function playing() {
  await check()
  await expect
    .poll(() => clock.advance(500).then(() => call('bulk.list', { active: true })), {
      interval: 10,
    })
    .toMatchObject({ total: 0 })
  const { screens } = await world.books()
  return ids.map((id) => screens.find((screen) => screen.id === id).playlist_id)
}

// Tokyo is nine hours ahead all year, so the slots start at 21:00, 03:00 and 13:00 UTC.
beforeEach(async () => {
  await until(22)
  const venue = (await call('venues.list')).rows.find(({ screens }) => screens >= 3)
  await call('venues.update', { id: venue.id, timeZone: 'Asia/Tokyo' })
  ids = (await call('screens.list', { venueId: venue.id })).rows.map(({ id }) => id)
  const items = [{ type: 'ad_slot', weight: 1 }]
  const create = async (name) => (await call('playlists.create', { name, items })).id
  ;[morning, lunch, night] = await Promise.all(['Morning', 'Lunch', 'Night'].map(create))
  const days = [1, 2, 3, 4, 5, 6, 7]
  const slots = [
    { days, from: '06:00', playlistId: morning },
    { days, from: '12:00', playlistId: lunch },
    { days, from: '22:00', playlistId: night },
  ]
  draft = { name: 'Menus', venueIds: [venue.id], slots }
})
afterEach(() => call('guards.removeSchedule', { id: draft.id }))

test('it is off until switched on, then follows the venue’s clock, overnight too', async () => {
  await save({ enabled: undefined })
  expect(await playing()).not.toContain(morning)
  await save()
  expect(await playing()).toEqual(all(morning))
  await until(2.9)
  expect(await playing()).toEqual(all(morning))
  await until(3)
  expect(await playing()).toEqual(all(lunch))
  await until(16)
  expect(await playing()).toEqual(all(night))
  const [{ jobId }] = await log()
  expect(await call('bulk.get', { id: jobId })).toMatchObject({ done: ids.length })
})

test('a manual change stands until the next boundary, even if made while Placard was closed', async () => {
  await save()
  await playing()
  await call('screens.update', { id: ids[0], playlistId: night })
  await world.core.restart()
  expect(await playing()).toEqual(all(morning).with(0, night))
  await until(4)
  await setAtVerse(ids[1], night)
  expect(await playing()).toEqual(all(lunch).with(1, night))
  await until(21)
  expect(await playing()).toEqual(all(morning))
})

test('after downtime only the slot now due is sent, though an earlier switch was unfinished', async () => {
  await world.fault({ method: 'PATCH', kind: 'reset', times: -1 })
  await save()
  await check()
  const [{ jobId }] = await log()
  await world.core.quit()
  await world.sandbox.control('faults/clear')
  await pass(3 * DAY)
  await until(14)
  await world.core.restart()
  expect(await playing()).toEqual(all(night))
  expect(await call('bulk.get', { id: jobId })).toMatchObject({ state: 'cancelled', done: 0 })
  expect((await log()).slice(0, 3)).toMatchObject([
    { action: 'switched' },
    { jobId },
    { action: 'set' },
  ])
})

test('a held switch gives way to a manual change, and finishes after a restart', async () => {
  const path = `/v1/screens/(${ids.join('|')})`
  await world.fault({ method: 'PATCH', path, kind: 'status', status: 401, times: -1 })
  await save()
  await check()
  const [{ jobId }] = await log()
  await expect.poll(() => call('bulk.get', { id: jobId })).toMatchObject({ state: 'held' })
  await world.sandbox.control('faults/clear')
  await call('screens.update', { id: ids[0], playlistId: night })
  await world.core.restart()
  expect(await playing()).toEqual(all(morning).with(0, night))
})

test('undo puts back what each screen played, unless it has been changed since', async () => {
  await save()
  await playing()
  await until(3)
  await playing()
  await setAtVerse(ids[0], night)
  const [latest, earlier] = await log()
  expect(earlier.undoable).toBe(false)
  await call('guards.undo', { id: latest.id })
  expect(await playing()).toEqual(all(morning).with(0, night))
})

test('it waits for fresh data, and names a deleted playlist and a read-only token', async () => {
  await save()
  await playing()
  await elsewhere('DELETE', `/playlists/${lunch}`)
  await until(3)
  await world.fault({ path: '/v1/playlists', kind: 'status', status: 500, times: -1 })
  expect(await playing()).toEqual(all(morning))
  expect((await schedule()).problem).toMatch(/VERSE/)
  await world.sandbox.control('faults/clear')
  expect(await playing()).toEqual(all(morning))
  expect((await schedule()).problem).toMatch(/12:00 slot has been deleted/)
  expect((await log())[0].message).toMatch(/^Skipped the 12:00 slot/)

  await rekey('readOnly')
  await until(13)
  expect(await playing()).toEqual(all(morning))
  expect((await schedule()).problem).toMatch(/read-only token/)
  await rekey('full')
  expect(await playing()).toEqual(all(night))
})

test('it refuses clashing slots, a venue with no zone and a second schedule for a venue', async () => {
  const refusal = (change) => save({ id: undefined, ...change })
  await save()
  await expect(refusal({ slots: [draft.slots[0], draft.slots[0]] })).rejects.toThrow(/same time/)
  await expect(refusal({})).rejects.toThrow(/“Menus” already switches/)
  const other = (await call('venues.list')).rows.find(({ id }) => id !== draft.venueIds[0])
  await expect(refusal({ venueIds: [other.id] })).rejects.toThrow(/No time zone/)
})

test('a screen that is named follows its own schedule, not its venue’s', async () => {
  const slots = draft.slots.map((slot) => ({ ...slot, playlistId: null }))
  const own = await save({ venueIds: [], screenIds: [ids[0]], slots })
  await save({ id: undefined })
  expect(await playing()).toEqual(all(morning).with(0, null))
  await call('guards.removeSchedule', { id: own.id })
})
