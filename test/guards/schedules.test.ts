import { afterEach, beforeEach, expect, test } from 'vitest'
import { DAY, HOUR, SECOND } from '../../src/shared/time.ts'
import { fillDisk } from '../support/full-disk.ts'
import { useGuardWorld } from './world.ts'

const guards = useGuardWorld({ screens: 12 })
const { world, pass, run, until, check, log, elsewhere, rekey, openAlerts } = guards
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

const patchCount = async () =>
  (await world.sandbox.control('requests')).filter(
    ({ method, path }) => method === 'PATCH' && ids.includes(path.split('/').at(-1)),
  ).length
const alarms = () => expect.poll(() => openAlerts('guard_failed'), { interval: 10 })
const latest = () => expect.poll(async () => (await log())[0], { interval: 10 })

async function playing() {
  await check()
  await expect
    .poll(() => run(500).then(() => call('bulk.list', { active: true })), {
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
  const [last, earlier] = await log()
  expect(earlier.undoable).toBe(false)
  await call('guards.undo', { id: last.id })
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

const refuse = (screens) =>
  world.fault({ method: 'PATCH', path: screens.join('|'), kind: 'status', status: 422, times: -1 })

test('a screen added to a running schedule gets the slot at once, in an old venue or a new', async () => {
  const other = (await call('screens.list')).rows.find(({ id }) => !ids.includes(id))
  await call('venues.update', { id: other.venueId, timeZone: 'Asia/Tokyo' })
  await save({ venueIds: [], screenIds: [ids[0]] })
  await playing()
  await call('screens.update', { id: ids[0], playlistId: night })
  await call('screens.update', { id: ids[1], playlistId: night })
  ids = [ids[0], ids[1], other.id]
  await save({ venueIds: [], screenIds: ids })
  expect(await playing()).toEqual([night, morning, morning])

  await save({ venueIds: [], screenIds: ids.slice(1) })
  await save({ venueIds: [], screenIds: ids })
  expect(await playing()).toEqual(all(morning))
})

test('a switch that VERSE refuses is a problem and an alarm, until a later try works', async () => {
  await refuse(ids)
  await save()
  expect(await playing()).not.toContain(morning)
  const message = expect.stringMatching(`^Could not switch ${ids.length} screens to “Morning”`)
  await latest().toMatchObject({ action: 'problem', message, unfinished: false })
  expect((await schedule()).problem).toEqual(message)
  await alarms().toEqual(['Menus could not switch its screens'])

  await world.sandbox.control('faults/clear')
  await world.core.restart()
  await expect
    .poll(
      () =>
        run(2 * SECOND)
          .then(log)
          .then((entries) => entries.find(({ jobId }) => jobId)),
      { interval: 10 },
    )
    .toMatchObject({
      action: 'switched',
      message: expect.stringMatching(`^Switched ${ids.length} screens`),
    })
  expect(await playing()).toEqual(all(morning))
  expect((await schedule()).problem).toBeNull()
  await alarms().toEqual([])
})

test('only the refused screens are tried again, and not one that a person has changed since', async () => {
  await refuse(ids.slice(0, 2))
  await save()
  await playing()
  await latest().toMatchObject({
    message: expect.stringMatching(`switch 2 of ${ids.length} screens`),
  })
  await world.sandbox.control('faults/clear')
  await setAtVerse(ids[0], night)
  const sent = await patchCount()
  expect(await playing()).toEqual(all(morning).with(0, night))
  expect(await patchCount()).toBe(sent + 1)
  await latest().toMatchObject({
    action: 'switched',
    message: expect.stringMatching(/1 had been changed/),
  })
})

test('a refused switch is given up when its slot ends, and stays in the log as a problem', async () => {
  await refuse(ids)
  await save()
  await playing()
  await world.sandbox.control('faults/clear')
  await until(3)
  expect(await playing()).toEqual(all(lunch))
  expect((await log()).slice(0, 2)).toMatchObject([{ action: 'switched' }, { action: 'problem' }])
  expect((await schedule()).problem).toBeNull()
})

test.each([8 * HOUR, -DAY - 8 * HOUR])('a clock %i ms out switches by VERSE’s time', async (ms) => {
  await save()
  await playing()
  guards.setClockWrong(ms)
  expect(await playing()).toEqual(all(morning))
  await pass(5 * HOUR)
  expect(await playing()).toEqual(all(lunch))
})

test('a second copy sends nothing that the first has switched', async () => {
  const copy = await guards.startCopy()
  await copy('venues.update', { id: draft.venueIds[0], timeZone: 'Asia/Tokyo' })
  const sent = await patchCount()
  await save()
  await playing()
  await copy('guards.saveSchedule', { ...draft, id: undefined, enabled: true })
  await copy('guards.check')
  await until(3)
  expect(await playing()).toEqual(all(lunch))
  await copy('guards.check')
  expect(await copy('bulk.list')).toMatchObject({ total: 0 })
  expect(await patchCount()).toBe(sent + 2 * ids.length)
})

test('a switch that is under way elsewhere is waited for, and only its rest is sent', async () => {
  await save()
  await playing()
  await until(3)
  await setAtVerse(ids[0], lunch)
  const sent = await patchCount()
  const auditReads = async () =>
    (await world.requests('GET', '/audit')).filter(({ query }) => query.includes('screen')).length
  const readBefore = await auditReads()
  await save()
  await expect.poll(auditReads).toBe(readBefore + 1)
  await save()
  await expect.poll(auditReads).toBe(readBefore + 2)
  expect(await patchCount()).toBe(sent)
  await pass(120 * SECOND)
  await save()
  await expect.poll(patchCount).toBe(sent + ids.length - 1)
  expect(await playing()).toEqual(all(lunch))
})

test('with the disk full a switch raises an alarm, and is made once there is room', async () => {
  await save()
  await playing()
  const free = await fillDisk(world.core)
  await until(3)
  await check()
  expect((await schedule()).problem).toMatch(/disk/)
  await expect
    .poll(() => run(SECOND).then(() => world.core.notices), { interval: 10 })
    .toContainEqual(
      expect.objectContaining({
        title: 'Menus could not switch its screens',
        body: expect.stringMatching(/disk/),
      }),
    )
  free()
  expect(await playing()).toEqual(all(lunch))
})

test('a switch that VERSE answers and ignores is a problem too', async () => {
  const mend = await guards.speak({ traits: { ignoredField: 'playlist_id' } })
  await save()
  expect(await playing()).not.toContain(morning)
  await latest().toMatchObject({ action: 'problem' })
  await mend()
  expect(await playing()).toEqual(all(morning))
})

test('where VERSE never shows a screen’s playlist, a switch is logged as unconfirmed', async () => {
  await guards.speak({ traits: { screenSettings: 'hidden', editReply: 'empty' } })
  await save()
  expect(await playing()).toEqual(all(morning))
  await latest().toMatchObject({ message: expect.stringMatching(/^Asked VERSE.*unconfirmed/) })
})
