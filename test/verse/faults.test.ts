import { expect, test } from 'vitest'
import { systemClock } from '../../src/main/clock.ts'
import { campaignDraft, useConnectedCore } from './connected.ts'

// Retries come ten times sooner, and so does a timeout where a test asks for it.
let timeoutMs = 15_000
const clock = {
  ...systemClock,
  after: (ms, task) =>
    systemClock.after(ms === 15_000 ? timeoutMs : ms < 1000 ? ms / 10 : ms, task),
}
const world = useConnectedCore({ screens: 250 }, { clock })

const screenCount = async () => (await world.core.call('screens.list', {})).total
const screensState = async () =>
  (await world.core.call('sync.status', {})).rows.find(({ job }) => job === 'screens')
const named = async (name) => (await world.books()).campaigns.filter((each) => each.name === name)

test.for([
  ['token_refused', { kind: 'status', status: 401 }],
  ['out_of_scope', { kind: 'status', status: 403 }],
  ['service_error', { kind: 'status', status: 503 }],
  ['bad_reply', { kind: 'html' }],
  ['bad_reply', { kind: 'html', status: 403 }],
  ['bad_reply', { kind: 'oversize' }],
  ['bad_reply', { kind: 'body', body: { error: 'no list here' } }],
  ['bad_reply', { kind: 'body', body: { data: [], next_cursor: 'for ever' } }],
  ['bad_reply', { kind: 'body', body: { data: [], has_more: true } }],
  ['unreachable', { kind: 'reset' }],
  ['unreachable', { kind: 'cut' }],
] as const)('%s is reported for %j, and the cache is kept', async ([code, fault]) => {
  await world.fault({ ...fault, times: -1 })
  await expect(world.sync(['screens'])).rejects.toMatchObject({ code })
  expect((await screensState()).error.code).toBe(code)
  expect(await screenCount()).toBe(250)
  await world.sandbox.control('faults/clear')
  await world.sync(['screens'])
  expect((await screensState()).error).toBeNull()
})

test('a timeout is reported, and polling recovers unaided', async () => {
  await world.fault({ kind: 'hang', path: '/screens', times: -1 })
  timeoutMs = 100
  await expect(world.sync(['screens'])).rejects.toThrow('VERSE did not answer within 15 seconds')
  timeoutMs = 15_000
  await world.sandbox.control('faults/clear')
  await expect.poll(async () => (await screensState()).error).toBeNull()
})

test('a blip or a brief 429 in mid-sync costs one page, not the sync', async () => {
  await world.fault({ kind: 'reset', path: 'cursor=' })
  await world.fault({ kind: 'status', status: 429, retryAfter: 1, path: 'cursor=' })
  await world.sync(['screens'])
  const [limited, next] = (await world.requests('GET', '/screens')).slice(-3)
  expect(limited.status).toBe(429)
  expect(next.at - limited.at).toBeGreaterThanOrEqual(990)
})

test('a 403 on one surface hides it quietly, keeps its cache, and it comes back', async () => {
  const surfaces = async () => (await world.core.call('accounts.list', {})).rows[0].surfaces
  await world.fault({ kind: 'status', status: 403, path: '/screens', times: -1 })
  await world.sync(['screens'])
  expect(await surfaces()).not.toContain('screens')
  expect([(await screensState()).error, await screenCount()]).toEqual([null, 250])
  await world.sandbox.control('faults/clear')
  await expect.poll(surfaces).toContain('screens')
})

test('a bad row is skipped and reported; an unknown field or status passes', async () => {
  const good = { id: 'cre_new', name: 'New', status: 'quarantined', colour: 'teal' }
  await world.fault({
    kind: 'body',
    path: '/creatives',
    body: { data: [good, { id: 'cre_bad', status: 7 }] },
  })
  await world.sync(['creatives'])
  expect((await world.core.call('creatives.list', {})).rows).toMatchObject([
    { id: 'cre_new', status: 'quarantined' },
  ])
  const { items } = await world.core.call('overview.attention', {})
  expect(items.at(-1).detail).toContain('creative cre_bad (status:')
  await world.sync(['creatives'])
})

test('a write whose reply is lost is sent again under its key, and happens once', async () => {
  await world.fault({ kind: 'lose-reply', method: 'POST' })
  const created = await world.core.call('campaigns.create', await campaignDraft(world, 'Lost once'))
  expect(await named('Lost once')).toMatchObject([{ id: created.id }])
})

test('the key outlives a restart while the outcome is unknown, and no longer', async () => {
  const draft = await campaignDraft(world, 'Lost for long')
  await world.fault({ kind: 'lose-reply', method: 'POST', times: -1 })
  await expect(world.core.call('campaigns.create', draft)).rejects.toMatchObject({
    code: 'outcome_unknown',
  })
  await world.sandbox.control('faults/clear')
  await world.core.restart()
  await world.core.call('campaigns.create', draft)
  expect(await named('Lost for long')).toHaveLength(1)
  await world.core.call('campaigns.create', draft)
  expect(await named('Lost for long')).toHaveLength(2)
})

test('a double click creates one campaign', async () => {
  const draft = await campaignDraft(world, 'Double click')
  await Promise.all([
    world.core.call('campaigns.create', draft),
    world.core.call('campaigns.create', draft),
  ])
  expect(await named('Double click')).toHaveLength(1)
})

test('a pause with a lost reply does not swallow a later pause', async () => {
  const [{ accountId, id, name }] = (await world.core.call('campaigns.list', { status: 'live' }))
    .rows
  await world.fault({ kind: 'lose-reply', method: 'PATCH', times: 3 })
  await expect(world.core.call('campaigns.pause', { accountId, id })).rejects.toMatchObject({
    code: 'outcome_unknown',
  })
  await world.core.call('campaigns.resume', { accountId, id })
  await world.core.call('campaigns.pause', { accountId, id })
  expect(await named(name)).toMatchObject([{ status: 'paused' }])
})
