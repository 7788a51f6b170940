import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { describe, expect, test } from 'vitest'
import { intentions } from '../../src/main/store/migrations/018-intentions.ts'
import { fillDisk } from '../support/full-disk.ts'
import { campaignDraft } from '../verse/connected.ts'
import { useWriteWorld } from './world.ts'

const world = useWriteWorld({ screens: 23, campaigns: 20, clients: 2 })
const { call, connect, speak, sync, traffic, held, rows, fault, elsewhere, finished } = world

const live = async () => (await rows('campaigns', { status: 'live' }))[0]
const writesIn = (requests) => requests.filter((request) => !request.startsWith('GET'))
const contradicted = (field, ...values) => ({
  code: 'contradicted',
  fields: {
    [field]: expect.toSatisfy((text) => values.every((value) => text.includes(value))),
  },
})
const menu = (template) => ({ type: 'ai_menu', template, durationMs: 9000 })

describe.each(['row', 'empty', 'id', 'ok'])('where an edit’s reply is “%s”', (editReply) => {
  test('an ignored field is an error with both values, and the rest is stored as shown', async () => {
    await connect({ editReply, ignoredField: 'ad_ratio' })
    const [{ id, adRatio }] = await rows('screens')
    const label = `Till ${editReply}`
    await expect(call('screens.update', { id, label, adRatio: 0.77 })).rejects.toMatchObject(
      contradicted('adRatio', '77%', `${Math.round(adRatio * 100)}%`),
    )
    expect(await call('screens.get', { id })).toMatchObject({ label, adRatio })

    await speak({ ignoredField: 'status' })
    const campaign = await live()
    await expect(call('campaigns.pause', campaign)).rejects.toMatchObject(
      contradicted('status', 'live', 'paused'),
    )
    expect((await call('campaigns.get', campaign)).status).toBe('live')
  })
})

test('a field that VERSE never shows is unconfirmed, and kept apart until a list shows it', async () => {
  await connect({ screenSettings: 'hidden', ignoredField: 'playlist_id' })
  const [{ id }] = await rows('screens')
  const { playlist_id: playing } = await held('screens', id)
  const other = (await rows('playlists')).find((each) => each.id !== playing)
  expect(await call('playlists.assign', { id: other.id, screenIds: [id] })).toMatchObject({
    unconfirmed: [id],
    warnings: [expect.stringContaining('not confirmed')],
  })
  await sync()
  await world.parts.core.restart()
  const screen = await call('screens.get', { id })
  expect([screen.playlistId, screen.unconfirmed]).toEqual([undefined, { playlistId: other.id }])
  expect((await call('playlists.get', other)).screens).toBe(0)

  await speak({ screenSettings: 'listed' })
  await sync()
  const settled = await call('screens.get', { id })
  expect([settled.playlistId, settled.unconfirmed]).toEqual([playing, undefined])
})

test('an ignored swap of creatives is contradicted if VERSE shows them, and else unconfirmed', async () => {
  await connect({ ignoredField: 'creatives' })
  const { id } = await live()
  const { creatives } = await held('campaigns', id)
  const ready = await rows('creatives', { status: 'ready' })
  const creativeIds = [ready.find((each) => !creatives.includes(each.id)).id]
  await expect(call('campaigns.update', { id, creativeIds })).rejects.toMatchObject(
    contradicted('creativeIds', creatives[0], creativeIds[0]),
  )
  await speak({ campaignTerms: 'hidden' })
  const result = await call('campaigns.update', { id, creativeIds })
  expect(result).toMatchObject({ unconfirmed: { creativeIds }, warnings: [expect.any(String)] })
  expect(result.creativeIds).toBeUndefined()
})

test('what is already so at VERSE is not sent, whatever the cache says', async () => {
  await connect()
  const [{ id, label }] = await rows('screens')
  await elsewhere('PATCH', `/screens/${id}`, { label: 'Set elsewhere' })
  await traffic()
  await call('screens.update', { id, label: 'Set elsewhere' })
  expect(writesIn(await traffic())).toEqual([])

  await elsewhere('PATCH', `/screens/${id}`, { label })
  await call('screens.update', { id, label: 'Set elsewhere' })
  expect((await held('screens', id)).label).toBe('Set elsewhere')
})

test('a change whose reply was lost is unconfirmed, and a replay does not swallow its retry', async () => {
  await connect()
  const [{ id }] = await rows('screens')
  await fault({ method: 'PATCH', kind: 'lose-reply', times: 3 })
  const rename = () => call('screens.update', { id, label: 'Lost' })
  await expect(rename()).rejects.toMatchObject({ code: 'outcome_unknown' })
  expect((await call('screens.get', { id })).unconfirmed).toEqual({ label: 'Lost' })
  await elsewhere('PATCH', `/screens/${id}`, { label: 'Changed since' })
  expect(await rename()).toMatchObject({ label: 'Lost', warnings: [] })
  expect((await held('screens', id)).label).toBe('Lost')
})

describe('ad ratios', () => {
  test('are read and written in percent where VERSE lists them so, 1 included', async () => {
    await speak({ adRatio: 'percent' })
    const [first, second] = (await world.books()).screens
    await elsewhere('PATCH', `/screens/${first.id}`, { ad_ratio: 1 })
    await connect({ adRatio: 'percent', largestPage: '20' })
    expect((await call('screens.get', first)).adRatio).toBe(0.01)
    const result = await call('screens.update', { id: second.id, adRatio: 0.5 })
    expect(result).toMatchObject({ adRatio: 0.5, warnings: [] })
    expect((await held('screens', second.id)).ad_ratio).toBe(0.5)
  })

  test('of only 0 and 1 give no unit, and Placard’s own figure never passes for one', async () => {
    await speak({ adRatio: 'percent' })
    const ids = (await world.books()).screens.map(({ id }) => id)
    for (const [index, id] of ids.entries())
      await elsewhere('PATCH', `/screens/${id}`, { ad_ratio: index % 2 })
    await connect({ adRatio: 'percent', largestPage: '20' })
    const ratioOf = async (id) => (await call('screens.get', { id })).adRatio
    expect([await ratioOf(ids[0]), await ratioOf(ids[1])]).toEqual([0, undefined])
    expect((await call('screens.update', { id: ids[3], adRatio: 0 })).warnings).toEqual([])

    const { warnings } = await call('screens.update', { id: ids[0], adRatio: 0.5 })
    expect(warnings.join(' ')).toContain('from 0 to 1 or from 0 to 100')
    await sync()
    // A script reads back what VERSE repeats, as it always has, and it stays marked.
    expect(await call('screens.get', { id: ids[0] })).toMatchObject({
      adRatio: 0.5,
      unconfirmed: { adRatio: 0.5 },
    })
    expect(await ratioOf(ids[1])).toBeUndefined()

    await elsewhere('PATCH', `/screens/${ids.at(-1)}`, { ad_ratio: 30 })
    await sync()
    expect([await ratioOf(ids[0]), await ratioOf(ids[1])]).toEqual([0.005, 0.01])
  })
})

test('editing targets keeps the ones that Placard does not know, or sends nothing', async () => {
  await connect()
  const { id } = await live()
  await elsewhere('PATCH', `/campaigns/${id}`, { targets: { audiences: ['students'] } })
  const edit = () => call('campaigns.update', { id, targets: { cities: ['leeds'] } })
  await fault({ method: 'GET', kind: 'status', status: 500, times: 3 })
  await expect(edit()).rejects.toMatchObject({ code: 'service_error' })
  await edit()
  expect((await held('campaigns', id)).targets).toMatchObject({
    cities: ['leeds'],
    audiences: ['students'],
  })
})

test.each(['absent', 'empty', 'counted'])(
  'a playlist whose listed items are %s can be renamed, but its items are not replaced unseen',
  async (playlistItems) => {
    await connect({ playlistItems, editReply: 'empty' })
    const [{ id, itemsUnknown }] = await rows('playlists')
    const { items } = await held('playlists', id)
    expect([itemsUnknown, items.length > 0]).toEqual([true, true])
    const change = { id, items: [menu(playlistItems)] }
    await expect(call('playlists.update', change)).rejects.toMatchObject({ code: 'conflict' })
    await call('playlists.update', { id, name: `A ${playlistItems}` })
    expect(await held('playlists', id)).toMatchObject({ name: `A ${playlistItems}`, items })
    expect(await call('playlists.update', { ...change, replaceUnknownItems: true })).toMatchObject({
      items: [],
      unconfirmed: { items: change.items },
    })
  },
)

test('a deleted row goes only once its list no longer has it', async () => {
  await connect()
  for (const [list, method] of [
    ['campaigns', 'delete'],
    ['playlists', 'archive'],
    ['screens', 'unpair'],
    ['creatives', 'delete'],
  ]) {
    const { id } = (await rows(list)).at(-1)
    const remove = () => call(`${list}.${method}`, { id })
    for (const deleting of ['kept-and-404', 'kept']) {
      await speak({ deleting })
      await expect(remove()).rejects.toMatchObject({ code: 'contradicted' })
      expect(await call(`${list}.get`, { id })).toMatchObject({ id })
    }
    await speak({ deleting: 'done-but-404' })
    expect(await remove()).toEqual({ warnings: [] })
    await expect(call(`${list}.get`, { id })).rejects.toMatchObject({ code: 'not_found' })
  }
})

test('a new campaign that cannot be read back is not stored from what was asked', async () => {
  const accountId = await connect()
  const draft = await campaignDraft({ core: world.parts.core, accountId }, 'Unseen')
  await fault({ method: 'GET', kind: 'status', status: 500, times: 3 })
  const { id, warnings, unconfirmed } = await call('campaigns.create', draft)
  expect(warnings[0]).toContain('has not shown the new campaign')
  expect(unconfirmed).toMatchObject({ name: 'Unseen', budget: draft.budget })
  await expect(call('campaigns.get', { id })).rejects.toMatchObject({ code: 'not_found' })
  await sync()
  expect((await call('campaigns.refresh', { id })).unconfirmed).toBeUndefined()
})

test('a detail without the spend keeps the one that is known', async () => {
  await connect({ campaignDetail: 'without-spend' })
  const { id, spent } = await live()
  expect(spent.amount).not.toBe('0.00')
  expect((await call('campaigns.refresh', { id })).spent).toEqual(spent)
  expect((await call('campaigns.update', { id, name: 'Spend kept' })).spent).toEqual(spent)
})

test('a client is read back when it is created or renamed', async () => {
  await connect(
    { createReply: 'id', editReply: 'empty', ignoredField: 'name' },
    { token: 'agency' },
  )
  const client = await call('clients.create', { name: 'Pulse', currency: 'GBP' })
  expect(client).toMatchObject({ name: 'Pulse', wallet: { currency: 'GBP' }, warnings: [] })
  await expect(call('clients.update', { id: client.id, name: 'Beat' })).rejects.toMatchObject(
    contradicted('name', 'Pulse', 'Beat'),
  )
})

test('with the disk full a pause by hand still goes out, and any other edit is refused', async () => {
  await connect()
  const { id } = await live()
  const free = await fillDisk(world.parts.core)
  await expect(call('campaigns.update', { id, name: 'Never' })).rejects.toMatchObject({
    code: 'disk_error',
  })
  expect(await call('campaigns.pause', { id })).toMatchObject({
    status: 'paused',
    warnings: [expect.stringContaining('disk is full')],
  })
  expect((await held('campaigns', id)).status).toBe('paused')
  free()
})

test('a slow read does not undo an edit made meanwhile', async () => {
  await connect()
  const { id } = await live()
  await fault({ method: 'GET', kind: 'delay', ms: 150 })
  const reading = call('campaigns.refresh', { id, withDelivery: false })
  await expect.poll(traffic, { interval: 5 }).toEqual([`GET /campaigns/${id}`])
  await call('campaigns.update', { id, name: 'Newer' })
  await reading
  expect((await call('campaigns.get', { id })).name).toBe('Newer')
})

test('a pause does not wait long for the read before it', async () => {
  await connect()
  const { id } = await live()
  await fault({ method: 'GET', kind: 'hang' })
  const pausing = call('campaigns.pause', { id })
  await expect.poll(traffic).toEqual([`GET /campaigns/${id}`])
  await world.clock.advance(2000)
  expect((await pausing).status).toBe('paused')
})

test('an endpoint’s secret is kept even if VERSE registers other events than were asked', async () => {
  await connect()
  await call('ingress.configure', { publicUrl: 'https://placard.example' })
  const body = { id: 'whk_1', secret: 'whsec_1', events: ['payout.paid'] }
  await fault({ path: '/v1/webhooks', kind: 'body', body })
  await expect(call('webhooks.register', { subjects: ['screen'] })).rejects.toMatchObject(
    contradicted('events', 'payout.paid', 'screen.offline'),
  )
  expect(await rows('webhooks')).toMatchObject([{ id: 'whk_1', events: ['payout.paid'] }])
})

describe('a bulk job', () => {
  const relabel = async (label) =>
    finished(await call('bulk.editScreens', { screens: await rows('screens'), change: { label } }))

  test('reads once before and once after silent replies, and skips what is already so', async () => {
    await connect({ editReply: 'empty' })
    const screens = await rows('screens')
    await elsewhere('PATCH', `/screens/${screens[0].id}`, { label: 'Alike' })
    await traffic()
    expect(await relabel('Alike')).toMatchObject({ confirmed: screens.length, unconfirmed: 0 })
    const requests = await traffic()
    expect(writesIn(requests)).toHaveLength(screens.length - 1)
    expect(requests).toHaveLength(screens.length + 1)
  })

  test.each(['row', 'empty'])(
    'fails the rows that VERSE contradicts (%s), and retries them',
    async (editReply) => {
      await connect({ editReply, ignoredField: 'label' })
      const job = await relabel(editReply)
      expect(job).toMatchObject({ done: 0, failed: job.total, contradicted: job.total })
      expect(job.rows[0]).toMatchObject({
        outcome: 'contradicted',
        message: expect.stringContaining(`not “${editReply}”`),
      })
      await speak({ ignoredField: 'none' })
      expect(await finished(await call('bulk.retry', { id: job.id }))).toMatchObject({
        confirmed: job.total,
      })
      expect((await world.books()).screens.map(({ label }) => label)).toEqual(
        Array(job.total).fill(editReply),
      )
    },
  )

  test('marks rows unconfirmed, until a poll settles them', async () => {
    await connect({ screenSettings: 'hidden' })
    const change = { playlistId: null }
    const job = await finished(
      await call('bulk.editScreens', { screens: await rows('screens'), change }),
    )
    expect(job).toMatchObject({ done: job.total, unconfirmed: job.total, confirmed: 0 })
    await speak({ screenSettings: 'listed' })
    await sync()
    expect(await finished(job)).toMatchObject({ unconfirmed: 0, confirmed: job.total })
  })
})

test('a value that 0.2.0 stored becomes unconfirmed if VERSE turns out not to show it', async () => {
  const [{ id }] = (await world.books()).screens
  await elsewhere('PATCH', `/screens/${id}`, { ad_ratio: 0.35 })
  await connect()
  const { core } = world.parts
  const campaign = await call('campaigns.refresh', await live())
  const sqlite = new DatabaseSync(join(core.host.profileDir, 'placard.db'))
  for (const statement of intentions.match(/INSERT INTO intentions[^;]+;/g)) sqlite.exec(statement)
  sqlite.close()
  expect((await call('screens.get', { id })).unconfirmed).toBeUndefined()

  await speak({ screenSettings: 'hidden', campaignTerms: 'without-targets' })
  await sync()
  const screen = await call('screens.get', { id })
  expect([screen.adRatio, screen.unconfirmed.adRatio]).toEqual([undefined, 0.35])
  expect((await call('campaigns.get', campaign)).targets).toEqual(campaign.targets)
  const { targets, creativeIds, unconfirmed } = await call('campaigns.refresh', campaign)
  expect({ targets, creativeIds, unconfirmed }).toEqual({
    targets: undefined,
    creativeIds: campaign.creativeIds,
    unconfirmed: { targets: campaign.targets, category: campaign.category },
  })
})
