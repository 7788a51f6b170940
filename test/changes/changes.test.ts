import * as fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { timesIn } from '../../src/main/changes/timing.ts'
import { DAY, HOUR, MINUTE, SECOND, toDay, toInstant } from '../../src/shared/time.ts'
import { useChangeWorld } from './world.ts'

const world = useChangeWorld()
const { call, clock, connect, rows, held, elsewhere, finished, traffic, fault } = world
const { atVerse, job, inMs, idle, pass, reopenAfter } = world

const someScreens = async (count) => (await rows('screens')).slice(0, count)
const edit = (screens, change, more = {}) => call('bulk.editScreens', { screens, change, ...more })
const undo = async ({ id }, more = {}) => finished(await call('bulk.undo', { id, ...more }))
const latest = async () => (await call('bulk.list', { edits: true })).rows[0]
const patches = async () => (await traffic()).filter((line) => line.startsWith('PATCH'))
const alertTitles = async () =>
  (await call('alerts.list', { accountId: undefined })).rows
    .filter(({ kind }) => kind === 'change_stopped')
    .map(({ title }) => title)

describe('a preview', () => {
  test('gives each row’s before and after, and sends nothing', async () => {
    const accountId = await connect()
    const [first, second] = await someScreens(2)
    await call('screens.update', { id: first.id, adRatio: 0.11, playlistId: null })
    await call('screens.update', { id: second.id, adRatio: 0.77 })
    await traffic()
    const screens = [first, second, { accountId, id: 'scr_gone' }]
    expect(await call('bulk.previewScreens', { screens, change: { adRatio: 0.77 } })).toMatchObject(
      {
        rows: [
          { differences: [{ field: 'Ad ratio', from: '11%', to: '77%' }], skip: null, note: null },
          { note: 'It is already so.' },
          { skip: 'It has been removed.' },
        ],
        durationMs: SECOND,
      },
    )
    expect(await traffic()).toEqual([])
  })

  const REFUSALS = [
    [{ startAt: '2099-01-01T06:00' }, 'with Z or an offset'],
    [{ startAt: '2099-01-01T06:00:00Z', venueTime: true }, 'has no offset'],
    [{ startAt: 'Monday' }, 'Give a time like'],
    [{ startAt: '2020-01-01T06:00:00Z' }, 'That time has passed'],
    [{ revertAt: '2020-01-01T06:00:00Z' }, 'put it back has passed'],
    [{ startAt: '2099-01-01T07:00:00+01:00', revertAt: '2099-01-01T06:00:00Z' }, 'after its start'],
    [{ startAt: '2099-01-01T06:00', venueTime: true }, 'None of these venues has a time zone'],
    [{ stages: { venues: 1 } }, 'none would be left'],
  ] as const

  test('or a change is refused, with the cause, where its times or stages cannot work', async () => {
    await connect()
    const input = { screens: await someScreens(1), change: { adRatio: 0 } }
    for (const method of ['bulk.previewScreens', 'bulk.editScreens'])
      for (const [settings, message] of REFUSALS)
        await expect(call(method, { ...input, ...settings })).rejects.toThrow(message)
    expect(await latest()).toBeUndefined()
  })
})

describe('undo', () => {
  test('reads VERSE first, brings back “no playlist”, and names what it spares', async () => {
    await connect()
    const screens = await someScreens(3)
    const [{ id: playlistId }] = await rows('playlists')
    // The cache knows of neither this nor the colleague's edit.
    for (const { id } of screens)
      await elsewhere('PATCH', `/screens/${id}`, { playlist_id: null, ad_ratio: 0.21 })
    const change = await finished(await edit(screens, { playlistId, adRatio: 0.5 }))
    await elsewhere('PATCH', `/screens/${screens[1].id}`, { ad_ratio: 0.9 })

    const undone = await undo(change, { leaveOut: [screens[2]] })
    expect(await atVerse(screens, 'playlist_id')).toEqual([null, null, playlistId])
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.21, 0.9, 0.5])
    expect(undone).toMatchObject({ undoes: change.id, total: 2, done: 2, spared: 1 })
    expect(undone.rows[0]).toMatchObject({
      id: screens[1].id,
      message: expect.stringContaining('ad ratio (now 90%)'),
    })

    await undo(undone)
    expect(await atVerse(screens, 'playlist_id')).toEqual([playlistId, playlistId, playlistId])
  })

  test('sends nothing while VERSE cannot be read', async () => {
    await connect()
    const change = await finished(await edit(await someScreens(1), { adRatio: 0.51 }))
    await fault({ method: 'GET', kind: 'html', times: -1 })
    await traffic()
    const { id } = await call('bulk.undo', { id: change.id })
    await expect.poll(() => job(id), { interval: 5 }).toMatchObject({ state: 'held' })
    expect(await patches()).toEqual([])
  })

  test('covers single edits of every kind, which scripts’ lists of jobs leave out', async () => {
    await connect()
    const [playlist] = await rows('playlists')
    const [campaign] = await rows('campaigns', { status: 'live' })
    const screens = await someScreens(2)
    const state = async () => [
      await held('playlists', playlist.id).then(({ name, items }) => ({ name, items })),
      await held('campaigns', campaign.id).then(({ status, budget }) => ({ status, budget })),
      await atVerse(screens, 'playlist_id'),
    ]
    for (const { id } of screens) await elsewhere('PATCH', `/screens/${id}`, { playlist_id: null })
    const before = await state()
    const budget = { ...campaign.budget, amount: '987654.00' }
    for (const [method, input] of [
      [
        'playlists.update',
        { id: playlist.id, name: 'Odd', items: [{ type: 'ad_slot', weight: 3 }] },
      ],
      ['playlists.assign', { id: playlist.id, screenIds: screens.map(({ id }) => id) }],
      ['campaigns.update', { id: campaign.id, budget }],
      ['campaigns.pause', { id: campaign.id }],
    ]) {
      await call(method, input)
      expect(await state()).not.toEqual(before)
      const change = await latest()
      await undo(change)
      expect(await state()).toEqual(before)
      await expect(undo(change)).rejects.toThrow('already been undone')
    }
    await fault({ method: 'PATCH', kind: 'status', status: 422 })
    await expect(call('campaigns.pause', { id: campaign.id })).rejects.toThrow('422')
    expect((await call('bulk.list', { edits: true })).total).toBe(8)
    expect((await call('bulk.list')).total).toBe(4)
  })

  test('of a value that VERSE never shows goes by what was last sent, or says it is unknown', async () => {
    await connect({ screenSettings: 'hidden' })
    const screens = await someScreens(1)
    const first = await finished(await edit(screens, { adRatio: 0.31 }))
    await undo(await finished(await edit(screens, { adRatio: 0.32 })))
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.31])
    expect((await undo(first)).rows).toMatchObject([
      { state: 'skipped', message: expect.stringContaining('never showed its earlier ad ratio') },
    ])
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.31])
  })

  test('is possible for 30 days, and a change with a put-back to come is kept', async () => {
    await connect()
    const screens = await someScreens(1)
    const plain = await finished(await edit(screens, { label: 'A' }))
    const long = await finished(
      await edit(screens, { adRatio: 0.41 }, { revertAt: inMs(60 * DAY) }),
    )
    await expect(call('bulk.remove', { id: long.id })).rejects.toThrow('still to be put back')
    await reopenAfter(29 * DAY)
    expect(await job(plain.id)).toMatchObject({ canUndo: true })
    await reopenAfter(2 * DAY)
    expect((await call('bulk.list')).rows).toMatchObject([{ id: long.id }])
  })
})

describe('a dated change', () => {
  test('waits without counting as work, and puts back what was there at its start', async () => {
    await connect()
    const screens = await someScreens(2)
    const dates = { startAt: inMs(HOUR), revertAt: inMs(3 * HOUR) }
    const { id } = await edit(screens, { adRatio: 0.61 }, dates)
    expect(await job(id)).toMatchObject({ state: 'scheduled', waiting: 2, nextAt: dates.startAt })
    expect((await call('bulk.list', { active: true })).total).toBe(0)
    await expect(undo({ id })).rejects.toThrow('Cancel it instead')
    for (const each of screens) await elsewhere('PATCH', `/screens/${each.id}`, { ad_ratio: 0.07 })

    await pass(HOUR - SECOND)
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.07, 0.07])
    await pass(MINUTE)
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.61, 0.61])
    expect(await job(id)).toMatchObject({ state: 'finished', putBackAt: dates.revertAt })
    await elsewhere('PATCH', `/screens/${screens[1].id}`, { ad_ratio: 0.08 })
    await pass(2 * HOUR)
    expect(await atVerse(screens, 'ad_ratio')).toEqual([0.07, 0.08])
    expect(await latest()).toMatchObject({ origin: 'put_back', undoes: id, spared: 1 })
    expect((await call('bulk.list', { upcoming: true })).total).toBe(0)
  })

  test('that was missed runs late, asks after an hour, or is skipped once it would have ended', async () => {
    await connect()
    const screens = await someScreens(4)
    const dated = (index, startMs, more = {}) =>
      edit([screens[index]], { label: 'Late' }, { startAt: inMs(startMs), ...more })
    await dated(0, 2 * HOUR + MINUTE)
    await dated(1, HOUR, { ifLate: 'run' })
    const asking = await dated(2, 2 * HOUR - MINUTE)
    const over = await dated(3, HOUR, { revertAt: inMs(2 * HOUR), ifLate: 'run' })
    await reopenAfter(3 * HOUR)
    expect(await atVerse(screens, 'label')).toEqual([
      'Late',
      'Late',
      screens[2].label,
      screens[3].label,
    ])
    expect(await job(over.id)).toMatchObject({ state: 'finished', skipped: 1 })
    expect(await job(asking.id)).toMatchObject({
      state: 'halted',
      haltedBy: expect.stringContaining('61 minutes late'),
    })
    await pass(MINUTE)
    expect(await alertTitles()).toEqual(['“Label: Late” has halted'])
    await finished(await call('bulk.proceed', { id: asking.id }))
    expect((await held('screens', screens[2].id)).label).toBe('Late')
  })

  test('can be edited, cancelled and resumed, and once started only its put-back moves', async () => {
    await connect()
    const screens = await someScreens(2)
    const { id } = await edit(screens, { label: 'One' }, { startAt: inMs(HOUR) })
    const update = (more) => call('bulk.update', { id, ...more })
    await update({
      screenChange: { label: 'Two' },
      startAt: inMs(3 * HOUR),
      leaveOut: [screens[1]],
    })
    await call('bulk.cancel', { id })
    await expect(update({ startAt: inMs(HOUR) })).rejects.toThrow('not waiting for a date')
    expect(await call('bulk.retry', { id, state: 'cancelled' })).toMatchObject({
      state: 'scheduled',
    })
    await reopenAfter(2 * HOUR)
    expect(await patches()).toEqual([])
    await reopenAfter(HOUR)
    expect(await atVerse(screens, 'label')).toEqual(['Two', screens[1].label])
    await expect(update({ startAt: inMs(HOUR) })).rejects.toThrow('It has started')
    await update({ revertAt: inMs(HOUR) })
    await reopenAfter(HOUR)
    expect(await atVerse(screens, 'label')).toEqual(screens.map(({ label }) => label))
  })

  test('to campaigns keeps the first day that each has at its start', async () => {
    await connect()
    const [campaign] = await rows('campaigns', { status: 'live' })
    const [starts, ends] = [toDay(Date.now() - 200 * DAY), toDay(Date.now() + 300 * DAY)]
    await call('bulk.editCampaigns', {
      campaigns: [campaign],
      change: { status: 'paused', ends },
      startAt: inMs(HOUR),
      revertAt: inMs(2 * HOUR),
    })
    const schedule = { starts, ends: campaign.ends.slice(0, 10) }
    await call('campaigns.update', { id: campaign.id, schedule })
    const shown = async () => {
      const now = await call('campaigns.refresh', { id: campaign.id })
      return [now.status, now.starts.slice(0, 10), now.ends.slice(0, 10)]
    }
    await reopenAfter(HOUR)
    expect(await shown()).toEqual(['paused', starts, ends])
    await reopenAfter(HOUR)
    expect(await shown()).toEqual(['live', starts, schedule.ends])
  })

  test('in venue time reaches each zone at its own hour, and skips venues that have none', async () => {
    await connect()
    const screens = [
      ...new Map((await rows('screens')).map((each) => [each.venueId, each])).values(),
    ].slice(0, 3)
    await call('venues.update', { id: screens[0].venueId, timeZone: 'Asia/Tokyo' })
    await call('venues.update', { id: screens[1].venueId, timeZone: 'Africa/Abidjan' })
    const day = toDay(clock.now() + 2 * DAY)
    const { id } = await edit(
      screens,
      { label: 'Dawn' },
      { startAt: `${day}T09:00`, venueTime: true },
    )
    await reopenAfter(Date.parse(`${day}T00:00:00Z`) - clock.now())
    expect(await atVerse(screens, 'label')).toEqual(['Dawn', screens[1].label, screens[2].label])
    await reopenAfter(9 * HOUR)
    expect(await atVerse(screens, 'label')).toEqual(['Dawn', 'Dawn', screens[2].label])
    expect((await call('bulk.items', { id, state: 'skipped' })).rows[0].message).toMatch(
      'no time zone',
    )
  })

  test.each([
    ['2027-03-28T00:30', '2027-03-28T00:30:00.000Z'],
    ['2027-03-28T01:30', '2027-03-28T01:30:00.000Z'],
    ['2027-03-28T06:00', '2027-03-28T05:00:00.000Z'],
    ['2027-10-31T01:30', '2027-10-31T00:30:00.000Z'],
  ])('at %s in London, as the clocks change, starts at %s', (startAt, instant) => {
    expect(toInstant(timesIn({ startAt, venueTime: true }, 'Europe/London', 0).startAt)).toBe(
      instant,
    )
  })
})

describe('a change in stages', () => {
  beforeEach(() => connect())

  async function begin(label) {
    const screens = await rows('screens')
    const { id } = await edit(screens, { label }, { stages: { venues: 2, watchMinutes: 5 } })
    const first = (await call('bulk.items', { id })).rows.filter((row) => row.isFirstStage)
    const changed = async () =>
      (await atVerse(screens, 'label')).filter((each) => each === label).length
    return { id, screens, first, changed }
  }
  const reaches = (id, state) =>
    expect.poll(() => job(id), { interval: 10 }).toMatchObject({ state })

  test('goes on after its watch, even across a restart', async () => {
    const { id, screens, first, changed } = await begin('Staged')
    await reaches(id, 'watching')
    const venues = screens.filter((each) => first.some((row) => row.id === each.id))
    expect(new Set(venues.map(({ venueId }) => venueId)).size).toBe(2)
    await reopenAfter(4 * MINUTE)
    expect(await changed()).toBe(first.length)
    await reopenAfter(MINUTE)
    await reaches(id, 'finished')
    expect(await changed()).toBe(screens.length)
  })

  test('halts if a first screen has gone offline, and can be undone', async () => {
    const { id, screens, first, changed } = await begin('Risky')
    await reaches(id, 'watching')
    const lost = first.find((row) => screens.find((each) => each.id === row.id).status === 'online')
    await world.control('screens/set-status', { ids: [lost.id], status: 'offline' })
    await reopenAfter(5 * MINUTE)
    await reaches(id, 'halted')
    expect((await job(id)).haltedBy).toContain(`went offline after it: ${lost.name}`)
    await undo({ id })
    expect(await changed()).toBe(0)
    expect(await job(id)).toMatchObject({ cancelled: screens.length - first.length })
  })

  test('halts if a first screen fails, and goes on when told to', async () => {
    await fault({ method: 'PATCH', kind: 'status', status: 422 })
    const { id, screens, first, changed } = await begin('Refused')
    await reaches(id, 'halted')
    expect(await changed()).toBe(first.length - 1)
    await finished(await call('bulk.proceed', { id }))
    expect(await changed()).toBe(screens.length - 1)
  })
})

describe('against a model', () => {
  const ratio = fc.constantFrom(0.1, 0.2, 0.3)
  const fields = fc.record(
    { adRatio: ratio, label: fc.constantFrom('A', 'B') },
    { requiredKeys: ['adRatio'] },
  )
  const targets = fc.subarray([0, 1], { minLength: 1 })

  async function reset(screens) {
    clock.jump(2 * MINUTE)
    for (const { id } of screens)
      await elsewhere('PATCH', `/screens/${id}`, { ad_ratio: 0.1, label: 'A' })
  }

  async function shown(screens) {
    const all = (await world.books()).screens
    return screens.map(({ id }) => {
      const { ad_ratio: adRatio, label } = all.find((each) => each.id === id)
      return { adRatio, label }
    })
  }

  test('any sequence of changes, outside edits and undos leaves VERSE as it says', async () => {
    await connect()
    const screens = await someScreens(2)
    const action = fc.record({
      by: fc.constantFrom('bulk', 'bulk', 'form', 'outside', 'undo', 'undo', 'undo'),
      targets,
      fields,
      nth: fc.nat(),
    })

    async function play(actions) {
      await reset(screens)
      const model = screens.map(() => ({ adRatio: 0.1, label: 'A' }))
      const history = []
      const set = ({ at, field, to }) => {
        const from = model[at][field]
        model[at][field] = to
        return { at, field, from, to }
      }

      for (const { by, targets: chosen, fields: values, nth } of actions) {
        const places = by === 'bulk' ? chosen : chosen.slice(0, 1)
        const { id } = screens[places[0]]
        const sets = places.flatMap((at) =>
          Object.entries(values).map(([field, to]) => ({ at, field, to })),
        )
        const open = history.filter((each) => each.sets.length > 0)
        if (by === 'outside') {
          await elsewhere('PATCH', `/screens/${id}`, {
            ad_ratio: values.adRatio,
            label: values.label,
          })
          sets.forEach(set)
        } else if (by === 'bulk') {
          const made = await edit(
            places.map((at) => screens[at]),
            { ...values },
          )
          history.push({ id: made.id, sets: sets.map(set) })
        } else if (by === 'form') {
          await call('screens.update', { id, ...values })
          const sent = sets.map(set).filter(({ from, to }) => from !== to)
          history.push({ id: (await latest())?.id, sets: sent })
        } else if (open.length > 0) {
          const change = open[nth % open.length]
          const real = change.sets.filter(({ from, to }) => from !== to)
          change.sets = real.filter(
            ({ at, field, from, to }) => ![from, to].includes(model[at][field]),
          )
          const back = real.filter((each) => !change.sets.includes(each))
          const made = await call('bulk.undo', { id: change.id })
          history.push({ id: made.id, sets: back.map((each) => set({ ...each, to: each.from })) })
          await idle()
          expect((await job(made.id)).spared).toBe(new Set(change.sets.map(({ at }) => at)).size)
        }
        await idle()
        expect(await shown(screens)).toEqual(model)
      }
    }

    const actions = fc.array(action, { minLength: 8, maxLength: 12 })
    await fc.assert(fc.property(actions, play), { seed: 14, numRuns: 10, endOnFailure: true })
  })

  test('however dated changes overlap, each field shows the latest that has started and not ended', async () => {
    await connect()
    const screens = await someScreens(2)
    const dated = fc.record({
      targets,
      fields,
      start: fc.integer({ min: 1, max: 6 }),
      length: fc.constantFrom(1, 2, 3, 5, Infinity),
    })

    async function play(changes, visits) {
      await reset(screens)
      for (const { targets: chosen, fields: values, start, length } of changes) {
        const revertAt = length === Infinity ? undefined : inMs((start + length) * HOUR)
        const timing = { startAt: inMs(start * HOUR), revertAt, ifLate: 'run' }
        await edit(
          chosen.map((at) => screens[at]),
          { ...values },
          timing,
        )
      }
      let hour = 0
      for (const next of [...visits, 12]) {
        await reopenAfter((next - hour) * HOUR)
        hour = next
        const inForce = changes
          .filter(({ start, length }) => start <= next && next < start + length)
          .toSorted((a, b) => a.start - b.start)
        const expected = screens.map((_, at) =>
          Object.assign(
            { adRatio: 0.1, label: 'A' },
            ...inForce.filter((each) => each.targets.includes(at)).map((each) => each.fields),
          ),
        )
        expect(await shown(screens)).toEqual(expected)
      }
    }

    const changes = fc.array(dated, { minLength: 3, maxLength: 5 })
    const visits = fc.subarray([1, 2, 3, 4, 5, 6, 7, 8], { minLength: 3, maxLength: 5 })
    await fc.assert(fc.property(changes, visits, play), {
      seed: 14,
      numRuns: 6,
      endOnFailure: true,
    })
  })
})
