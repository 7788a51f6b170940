import { afterEach, beforeEach, expect, test } from 'vitest'
import { DAY, MINUTE, SECOND, toDay } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { PASSPHRASE } from '../support/core.ts'
import { useConnectedCore } from '../verse/connected.ts'

const clock = createManualClock(Date.now())
const world = useConnectedCore({ screens: 250 }, { clock })

const screens = async (limit) => (await world.core.call('screens.list', { limit })).rows
const edit = async (count, change) =>
  (await world.core.call('bulk.editScreens', { screens: await screens(count), change })).id
const job = (id) => world.core.call('bulk.get', { id })
const reaches = (id, expected) => expect.poll(() => job(id)).toMatchObject(expected)
const withRatio = async (ratio) =>
  (await world.books()).screens.filter((each) => each.ad_ratio === ratio).length
let earlier = 0
const patches = async () =>
  (await world.sandbox.control('requests'))
    .slice(earlier)
    .filter(({ method }) => method === 'PATCH')

/** Lets rests and retries run out, a little at a time so that no request in flight times out. */
const eventually = (id, expected) =>
  expect
    .poll(() => clock.advance(SECOND).then(() => job(id)), { interval: 25 })
    .toMatchObject(expected)

beforeEach(async () => {
  earlier = (await world.sandbox.control('requests')).length
  await world.sandbox.control('limits/set', { service: 'verse', enabled: false })
})
afterEach(() => clock.jump(2 * MINUTE))

test('a job stops at its share of the limit, gives way to the operator, and can be cancelled and resumed', async () => {
  const { core, accountId } = world
  clock.jump(2 * MINUTE)
  const before = await screens(250)
  const id = await edit(250, { adRatio: 0.111 })
  // Of its 180 requests in the first second, three read the list.
  await reaches(id, { state: 'running', done: 177 })
  await core.call('screens.update', { accountId, id: before[0].id, adRatio: 0.112 })
  await core.call('screens.update', { accountId, id: before[0].id, adRatio: 0.111 })
  expect(await core.call('bulk.cancel', { id })).toMatchObject({
    state: 'cancelled',
    done: 177,
    cancelled: 73,
  })
  expect(await withRatio(0.111)).toBe(177)

  await core.call('bulk.retry', { id, state: 'cancelled' })
  await eventually(id, { state: 'finished', done: 250 })
  expect(await patches()).toHaveLength(252)
  expect(await screens(250)).toEqual(
    before.map((each) => ({ ...each, adRatio: 0.111, lastSeenAt: expect.toSatisfy(() => true) })),
  )
})

test('two jobs reach a screen in the order they were made', async () => {
  await world.fault({ method: 'PATCH', kind: 'delay', ms: 150 })
  const first = await edit(1, { adRatio: 0.2 })
  await reaches(await edit(1, { adRatio: 0.222 }), { done: 1 })
  expect(await job(first)).toMatchObject({ done: 1 })
  expect((await screens(1))[0].adRatio).toBe(0.222)
})

test('a refusal is listed, asks for attention, and is retried alone under a new key', async () => {
  const { core } = world
  await world.fault({ method: 'PATCH', kind: 'status', status: 422 })
  const id = await edit(3, { adRatio: 0.333 })
  await reaches(id, { state: 'finished', done: 2, failed: 1 })
  expect((await core.call('bulk.items', { id })).rows[0]).toMatchObject({
    state: 'failed',
    change: 'Ad ratio: 33.3%',
    message: expect.stringContaining('422'),
  })
  expect(JSON.stringify(await core.call('overview.attention', {}))).toContain('1 change failed')
  await core.call('bulk.retry', { id })
  await reaches(id, { done: 3, failed: 0 })
  expect(new Set((await patches()).map(({ idempotencyKey }) => idempotencyKey)).size).toBe(4)
  await core.call('bulk.remove', { id })
  await expect(job(id)).rejects.toMatchObject({ code: 'not_found' })
})

test.each([
  ['a 429', { kind: 'status', status: 429, retryAfter: 8 }, 'slow down', 0.41],
  ['a lost network', { kind: 'lose-reply' }, 'cannot be reached', 0.42],
  ['a Wi-Fi sign-in page', { kind: 'html' }, 'web page', 0.43],
])('%s is waited out, and each change keeps its key', async (_, fault, reason, adRatio) => {
  await world.fault({ method: 'PATCH', times: -1, ...fault })
  const id = await edit(3, { adRatio })
  await eventually(id, { state: 'held', failed: 0, heldBy: expect.stringContaining(reason) })
  await world.sandbox.control('faults/clear')
  await eventually(id, { state: 'finished', done: 3 })
  expect(new Set((await patches()).map(({ idempotencyKey }) => idempotencyKey)).size).toBe(3)
})

test('a screen that always breaks VERSE is given up, and the rest go on', async () => {
  const [{ id: broken }] = await screens(1)
  await world.fault({
    method: 'PATCH',
    path: `/v1/screens/${broken}`,
    kind: 'status',
    status: 500,
    times: -1,
  })
  await eventually(await edit(40, { adRatio: 0.555 }), { state: 'finished', done: 39, failed: 1 })
})

test('campaigns change only in the chosen fields, and those it does not fit are skipped', async () => {
  const { core } = world
  const pick = async (status) => (await core.call('campaigns.list', { status })).rows
  const [live, finished] = [await pick('live'), await pick('finished')]
  const ends = toDay(Date.now() + 90 * DAY)
  const change = { status: 'paused', ends } as const
  const { id } = await core.call('bulk.editCampaigns', {
    campaigns: [...live, ...finished],
    change,
  })
  await reaches(id, { state: 'finished', done: live.length, skipped: finished.length })
  await world.sync(['campaigns'])
  const { accountId, budget, starts, name } = live[0]
  expect(await core.call('campaigns.get', { accountId, id: live[0].id })).toMatchObject({
    status: 'paused',
    ends: expect.stringContaining(ends),
    budget,
    starts,
    name,
  })
})

test('a locked vault holds a job until it is unlocked', async () => {
  world.core.secrets.clear()
  await world.core.restart()
  const id = await edit(3, { adRatio: 0.666 })
  await reaches(id, { state: 'held', done: 0, failed: 0 })
  await expect(world.core.call('bulk.remove', { id })).rejects.toThrow('Cancel it first')
  await world.core.call('vault.unlock', { passphrase: PASSPHRASE })
  await reaches(id, { state: 'finished', done: 3 })
})

test('a job with no field, or for a read-only account, is refused before anything is stored', async () => {
  const { core, accountId, sandbox } = world
  const { total } = await core.call('bulk.list', {})
  await expect(edit(2, {})).rejects.toThrow('Choose at least one field')
  await core.call('accounts.rekey', {
    id: accountId,
    credentials: { token: sandbox.manifest.verseTokens.readOnly },
  })
  await expect(edit(2, { adRatio: 0 })).rejects.toMatchObject({ code: 'read_only' })
  expect((await core.call('bulk.list', {})).total).toBe(total)
})
