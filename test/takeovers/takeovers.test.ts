import { afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { DAY, HOUR, MINUTE, toInstant } from '../../src/shared/time.ts'
import { useGuardWorld } from '../guards/world.ts'

const guards = useGuardWorld({ screens: 12 })
const { world, clock, run, until, check, elsewhere } = guards
let ids: string[], venueId: string, notice: string, morning: string, lunch: string, offer: string

const call = (method, input = {}) => world.core.call(method, input)
const mine = (method, input = {}) => call(method, { accountId: world.accountId, ...input })
const start = (more = {}) => mine('takeovers.start', { playlistId: notice, ...more })
const refs = (...screenIds) => screenIds.map((id) => ({ accountId: world.accountId, id }))
const inHours = (hours) => toInstant(clock.now() + hours * HOUR)
const items = [{ type: 'ad_slot', weight: 1 }]
const create = async (name) => (await mine('playlists.create', { name, items })).id

/** By screen, its playlist and ad ratio at VERSE, once nothing is being sent. */
async function settled() {
  await expect
    .poll(() => run(500).then(() => call('bulk.list', { active: true })), { interval: 10 })
    .toMatchObject({ total: 0 })
  const { screens } = await world.books()
  return Object.fromEntries(screens.map((each) => [each.id, [each.playlist_id, each.ad_ratio]]))
}
const playing = async () => {
  const all = await settled()
  return ids.map((id) => all[id][0])
}

/** Morning from 06:00 UTC, and lunch from 12:00. */
async function schedule() {
  const days = [1, 2, 3, 4, 5, 6, 7]
  const slots = [
    { days, from: '06:00', playlistId: morning },
    { days, from: '12:00', playlistId: lunch },
  ]
  await until(10)
  const terms = { name: 'Menus', venueIds: [venueId], slots, enabled: true }
  const { id } = await mine('guards.saveSchedule', terms)
  onTestFinished(() => mine('guards.removeSchedule', { id }))
  await check()
  await settled()
  return id
}

beforeAll(async () => {
  venueId = (await mine('venues.list')).rows.find(({ screens }) => screens >= 3).id
  await mine('venues.update', { id: venueId, timeZone: 'UTC', tags: ['Coast'] })
  ids = (await mine('screens.list', { venueId })).rows.map(({ id }) => id)
  ;[notice, morning, lunch, offer] = await Promise.all(
    ['Notice', 'Morning', 'Lunch', 'Offer'].map(create),
  )
})
afterEach(async () => {
  await world.sandbox.control('faults/clear')
  for (const { id } of (await call('takeovers.list')).rows) await call('takeovers.end', { id })
  await settled()
})

test('every screen shows it with no ads, for one request each, and goes back after a restart', async () => {
  await elsewhere('PATCH', `/screens/${ids[0]}`, { playlist_id: null, ad_ratio: 0.35 })
  await world.sandbox.control('screens/set-status', { count: 2, status: 'offline' })
  const before = await settled()
  const sent = (await world.sandbox.control('requests')).length
  const { id } = await start()
  expect(new Set(Object.values(await settled()).map(String))).toEqual(new Set([`${notice},0`]))
  const requests = (await world.sandbox.control('requests')).slice(sent)
  const toScreens = requests.filter(({ path }) => path.startsWith('/v1/screens'))
  expect(toScreens.length).toBeLessThanOrEqual(12 + 2)

  await world.core.restart()
  const dark = (await world.books()).screens.filter(({ status }) => status !== 'online')
  const missed = await call('takeovers.screens', { id, missed: true })
  expect(missed.rows.map((row) => `${row.id} ${row.reach}`).toSorted()).toEqual(
    dark.map((screen) => `${screen.id} offline`).toSorted(),
  )
  expect((await call('takeovers.list')).rows).toMatchObject([
    {
      id,
      name: 'Notice',
      state: 'active',
      screens: { showing: 12 - dark.length, offline: dark.length },
    },
  ])
  await call('takeovers.end', { id })
  expect(await settled()).toEqual(before)
  expect(await call('takeovers.end', { id })).toMatchObject({ state: 'ended' })
  expect((await call('takeovers.list')).rows).toEqual([])
})

test('it keeps to a tag, and refuses what names no screen or no playlist', async () => {
  const before = await settled()
  await start({ where: { tag: 'coast' } })
  expect(await settled()).toEqual({
    ...before,
    ...Object.fromEntries(ids.map((id) => [id, [notice, 0]])),
  })
  await expect(start({ where: { tag: 'Nowhere' } })).rejects.toThrow(/No screen matches/)
  await expect(start({ where: { venue: venueId } })).rejects.toMatchObject({
    code: 'invalid_input',
  })
  await expect(start({ playlistId: 'pl_none' })).rejects.toMatchObject({ code: 'not_found' })
  await expect(start({ playlistId: undefined })).rejects.toThrow(/either a playlist or/)
})

test('schedules and dated changes wait, and its end leaves each screen on what is due by then', async () => {
  await schedule()
  const { id } = await start({ where: { venueId } })
  await settled()
  const dated = (screen, hours) =>
    call('bulk.editScreens', {
      screens: refs(screen),
      change: { playlistId: offer },
      startAt: inHours(hours),
    })
  await dated(ids[0], 1)
  await dated(ids[1], 2.5)
  await until(13)
  await run(MINUTE)
  await check()
  expect(await playing()).toEqual(ids.map(() => notice))

  await call('takeovers.end', { id })
  expect((await playing()).slice(1)).toEqual(
    ids
      .map(() => lunch)
      .with(1, offer)
      .slice(1),
  )
  // The change that was due before noon has since been overtaken by the lunch slot.
  await check()
  expect(await playing()).toEqual(ids.map(() => lunch).with(1, offer))
})

test('within one slot, a choice made by hand comes back, unless its playlist has been archived', async () => {
  // One refusal keeps the switch open, which must not make it claim the screens that it reached.
  await mine('screens.update', { id: ids[2], playlistId: offer })
  await mine('screens.update', { id: ids[0], playlistId: lunch })
  await world.fault({
    method: 'PATCH',
    path: `/v1/screens/${ids[2]}`,
    kind: 'status',
    status: 422,
    times: 1,
  })
  await schedule()
  const brief = await create('Brief')
  await mine('screens.update', { id: ids[0], playlistId: offer })
  await mine('screens.update', { id: ids[1], playlistId: brief })
  const { id } = await start()
  await settled()
  await mine('playlists.archive', { id: brief })
  await call('takeovers.end', { id })
  await check()
  expect(await playing()).toEqual(ids.map(() => morning).with(0, offer))
})

test('ending the later of two takeovers uncovers the earlier, though a slot has begun', async () => {
  await schedule()
  const first = await start()
  await settled()
  const second = await start({ playlistId: offer, where: { venueId } })
  await settled()
  await until(13)
  await check()
  await call('takeovers.end', { id: second.id })
  expect(await playing()).toEqual(ids.map(() => notice))
  await call('takeovers.end', { id: first.id })
  expect(await playing()).toEqual(ids.map(() => lunch))
})

test('what is undone under it goes back when it ends, and its end cannot be undone', async () => {
  const before = await settled()
  const change = { playlistId: offer, adRatio: 0 }
  const job = await call('bulk.editScreens', { screens: refs(...ids), change })
  await settled()
  const { id } = await start()
  const during = await settled()
  expect((await call('bulk.previewUndo', { id: job.id })).rows[0]).toMatchObject({
    skip: null,
    differences: expect.arrayContaining([expect.objectContaining({ from: 'Offer' })]),
    note: expect.stringMatching(/undone when that ends/),
  })
  await call('bulk.undo', { id: job.id })
  expect(await settled()).toEqual(during)
  const { putBackId } = await call('takeovers.end', { id })
  expect(await settled()).toEqual(before)
  await expect(call('bulk.undo', { id: putBackId })).rejects.toThrow(/ended a takeover/)
})

test('a dated change is put back to the slot that is due, or to a choice made within it', async () => {
  await schedule()
  const [ten, change] = [clock.now() - (clock.now() % HOUR), { playlistId: offer }]
  const at = (hour) => toInstant(ten + (hour - 10) * HOUR)
  const dated = (screen, timing) =>
    call('bulk.editScreens', { screens: refs(screen), change, ...timing })
  await mine('screens.update', { id: ids[2], playlistId: notice })
  await dated(ids[0], { revertAt: at(12) })
  await dated(ids[1], { startAt: at(12), revertAt: at(13) })
  await dated(ids[2], { revertAt: at(11) })
  async function playingAt(hour) {
    await settled()
    await until(hour)
    await world.core.restart()
    return (await playing()).slice(0, 3)
  }
  expect(await playingAt(11)).toEqual([offer, morning, notice])
  expect((await playingAt(12)).slice(0, 2)).toEqual([lunch, offer])
  await run(2 * MINUTE)
  await check()
  expect(await playingAt(13)).toEqual([lunch, lunch, lunch])
})

test('a refused screen is listed, and one that cannot be put back keeps it from having ended', async () => {
  const before = await settled()
  const refuse = (screen) =>
    world.fault({
      method: 'PATCH',
      path: `/v1/screens/${screen}`,
      kind: 'status',
      status: 422,
      times: -1,
    })
  await refuse(ids[0])
  const { id } = await start({ screenIds: ids })
  await settled()
  expect((await call('takeovers.screens', { id })).rows[0]).toMatchObject({
    id: ids[0],
    reach: 'failed',
  })
  await refuse(ids[1])
  await call('takeovers.end', { id })
  await settled()
  expect((await call('takeovers.list')).rows).toMatchObject([{ id, state: 'incomplete', left: 1 }])
  await world.sandbox.control('faults/clear')
  await call('takeovers.end', { id })
  expect(await settled()).toEqual(before)
  expect((await call('takeovers.list')).rows).toEqual([])
})

test('a message is shown only once VERSE has transcoded both stills, even after a restart', async () => {
  const pngBase64 =
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=='
  const stills = { landscape: { pngBase64 }, portrait: { pngBase64 } }
  const message = async () => (await mine('takeovers.messages')).rows[0]
  async function prepare(text, approve) {
    const { id } = await mine('takeovers.prepareMessage', { text, ...stills })
    await expect
      .poll(() => run(100).then(message), { interval: 10 })
      .toMatchObject({ state: 'transcoding' })
    await expect(start({ playlistId: undefined, messageId: id })).rejects.toThrow(
      /not yet transcoded/,
    )
    await world.core.restart()
    await world.sandbox.control('creatives/transcode', { approve })
    await world.sync(['creatives'])
    return id
  }
  await prepare('Rejected', false)
  expect(await message()).toMatchObject({
    state: 'failed',
    problem: expect.stringMatching(/rejected/),
  })

  const messageId = await prepare('Closing\nat 4', true)
  const { playlistId, name } = await start({ playlistId: undefined, messageId })
  expect(name).toBe('Closing at 4')
  expect(await playing()).toEqual(ids.map(() => playlistId))
  const { playlists, creatives } = await world.books()
  const shown = playlists
    .find(({ id }) => id === playlistId)
    .items.map((item) => creatives.find(({ id }) => id === item.creative_id))
  expect(shown).toMatchObject([
    { orientation: 'portrait', status: 'ready' },
    { orientation: 'landscape', status: 'ready' },
  ])
  expect(await start({ playlistId: undefined, messageId })).toMatchObject({ playlistId })
})

describe('the calendar', () => {
  test('has starts, put-backs and switches in order, and flags what clashes', async () => {
    await schedule()
    async function dated(screen, change, from, to) {
      const timing = { startAt: inHours(from), revertAt: inHours(to) }
      const { id } = await call('bulk.editScreens', { screens: refs(screen), change, ...timing })
      onTestFinished(async () => void (await call('bulk.cancel', { id })))
    }
    await dated(ids[0], { playlistId: offer }, 1, 3)
    await dated(ids[1], { adRatio: 0.1 }, 4, 7)
    await dated(ids[1], { adRatio: 0.2 }, 5, 6)
    await dated(ids[1], { adRatio: 0.3 }, 8, 30)
    const { rows, nextAt } = await call('calendar.list', { from: inHours(-24), to: inHours(12) })
    const overlap = [expect.stringMatching(/^On 1 screen, .* sets the same thing/)]
    expect(rows.map(({ at, kind, clashes }) => [at.slice(11, 13), kind, clashes])).toEqual([
      [
        '11',
        'start',
        ['On 1 screen, the schedule “Menus” will replace its playlist with “Lunch”.'],
      ],
      ['12', 'switch', [expect.stringMatching(/^On 1 screen, it cuts/)]],
      ['13', 'put_back', []],
      ['14', 'start', overlap],
      ['15', 'start', overlap],
      ['16', 'put_back', []],
      ['17', 'put_back', []],
      ['18', 'start', []],
    ])
    expect(Date.parse(nextAt) - Date.parse(rows[7].at)).toBe(22 * HOUR)
    const tooLong = { from: inHours(0), to: toInstant(clock.now() + 90 * DAY) }
    await expect(call('calendar.list', tooLong)).rejects.toThrow(/at most 62 days/)
  })
})

test('where VERSE never shows a playlist, it is unconfirmed, and no screen stays on it', async () => {
  await guards.speak({ dialect: 'documented' })
  const copy = await guards.startCopy()
  await copy('screens.update', { id: ids[0], playlistId: offer })
  const { id } = await copy('takeovers.start', { playlistId: notice, screenIds: ids })
  await expect.poll(playing).toEqual(ids.map(() => notice))
  await expect
    .poll(() => copy('takeovers.get', { id }))
    .toMatchObject({ screens: { showing: 0, waiting: 0 } })
  await copy('takeovers.end', { id })
  await expect.poll(playing).toEqual(ids.map(() => null).with(0, offer))
})
