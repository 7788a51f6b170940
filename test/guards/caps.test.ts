import { afterEach, beforeEach, expect, test } from 'vitest'
import { DAY, HOUR, MINUTE, toDay } from '../../src/shared/time.ts'
import { startSlack } from '../alerts/slack.ts'
import { fillDisk } from '../support/full-disk.ts'
import { useGuardWorld } from './world.ts'

const guards = useGuardWorld({ screens: 4 })
const { world, clock, pass, run, until, check, log, elsewhere, rekey, openAlerts } = guards
let ref

const call = (method, input = {}) => world.core.call(method, { ...ref, ...input })
const status = async () => (await world.books()).campaigns.find(({ id }) => id === ref.id).status
const checked = () => check().then(status)
const cap = async () => (await world.core.call('guards.list', {})).caps[0]
const setAtVerse = (to) => elsewhere('PATCH', `/campaigns/${ref.id}`, { status: to })
const save = (amount = '1', enabled = true) => call('guards.saveCap', { amount, enabled })
const faultOnWrites = (kind) => world.fault({ method: 'PATCH', kind, times: -1 })
const mend = () => world.sandbox.control('faults/clear')

const patches = () => world.requests('PATCH', `/campaigns/${ref.id}`)
const alarms = () => expect.poll(() => openAlerts('guard_failed'), { interval: 10 })

async function hold() {
  await save()
  expect(await checked()).toBe('paused')
}

// A campaign of its own for each test, well over a cap of £1 by 14:00.
beforeEach(async () => {
  await until(2)
  const { accountId, core } = world
  const [creative] = (await core.call('creatives.list', { status: 'ready' })).rows
  const { id } = await core.call('campaigns.create', {
    accountId,
    name: 'Capped',
    category: 'retail',
    budget: { amount: '5000', currency: 'GBP' },
    targets: {},
    schedule: { starts: toDay(clock.now()), ends: toDay(clock.now() + 9 * DAY) },
    creativeIds: [creative.id],
  })
  ref = { accountId, id }
  await world.sandbox.control('campaigns/review', { id, approve: true })
  await until(14)
  await call('campaigns.refresh', { withDelivery: false })
})
afterEach(() => call('guards.removeCap'))

test('a cap is off until switched on, and leaves a campaign below it alone', async () => {
  expect(await call('guards.saveCap', { amount: '1' })).toMatchObject({ state: 'off' })
  expect(await checked()).toBe('live')
  await save('4000')
  expect(await checked()).toBe('live')
  await save((await cap()).spentToday.amount)
  expect(await checked()).toBe('paused')
})

test('it holds across a restart until midnight UTC, resumes by its own timer, and caps again', async () => {
  await hold()
  await world.core.restart()
  await until(23.99)
  expect(await checked()).toBe('paused')
  await pass(MINUTE)
  await expect.poll(() => run(4000).then(status), { interval: 15 }).toBe('live')
  await until(14)
  expect(await checked()).toBe('paused')
  expect((await log()).slice(0, 3)).toMatchObject([
    { action: 'paused', undoable: true, message: expect.stringMatching(/cap of £1\.00/) },
    { action: 'resumed', undoable: false, message: 'Resumed, because a new day began.' },
    { action: 'paused', undoable: false },
  ])
})

test('a pause made at VERSE before the cap was reached is never resumed', async () => {
  await setAtVerse('paused')
  await save()
  await check()
  await until(1)
  expect(await checked()).toBe('paused')
})

test.each([
  ['in Placard', () => call('campaigns.pause')],
  ['with Keep paused', () => call('guards.keepPaused')],
  [
    'in a bulk job',
    () => call('bulk.editCampaigns', { campaigns: [ref], change: { status: 'paused' } }),
  ],
  ['at VERSE, unseen by any poll', () => setAtVerse('live').then(() => setAtVerse('paused'))],
])('a pause made %s after the guard’s is never resumed', async (_, pause) => {
  await hold()
  await pause()
  await expect
    .poll(() => world.core.call('bulk.list', { active: true }))
    .toMatchObject({ total: 0 })
  await world.core.restart()
  await until(1)
  expect(await checked()).toBe('paused')
  expect((await log())[0]).toMatchObject({ action: 'left' })
})

test.each([
  ['at VERSE', () => setAtVerse('live')],
  ['by undoing', async () => call('guards.undo', { id: (await log())[0].id })],
])('a person who resumes it %s is left alone until the next day', async (_, resume) => {
  await hold()
  await resume()
  await check()
  await pass(3 * HOUR)
  expect(await checked()).toBe('live')
  expect(await cap()).toMatchObject({ state: 'reached' })
  await until(14)
  expect(await checked()).toBe('paused')
})

test('raising the cap or switching it off resumes, and undoing that pauses for good', async () => {
  await hold()
  await save('4000')
  expect(await checked()).toBe('live')
  await hold()
  await save('1', false)
  expect(await checked()).toBe('live')
  const [{ id }] = await log()
  await call('guards.undo', { id })
  await expect(call('guards.undo', { id })).rejects.toMatchObject({ code: 'conflict' })
  await save()
  await until(1)
  expect(await checked()).toBe('paused')
})

test.each(['lose-reply', 'reset'])(
  'a pause and a resumption survive %s and a restart',
  async (kind) => {
    for (const [to, act] of [
      ['paused', () => save()],
      ['live', () => until(0)],
    ] as const) {
      await faultOnWrites(kind)
      await act()
      await check()
      expect((await log()).slice(0, 2).map(({ action }) => action)).toContain('problem')
      await world.core.restart()
      await mend()
      expect(await checked()).toBe(to)
      expect((await cap()).problem).toBeNull()
    }
    const writes = await patches()
    expect(new Set(writes.map((each) => each.idempotencyKey)).size).toBe(2)
  },
)

test('a bulk pause that is retried after the guard’s is never resumed', async () => {
  await world.fault({ method: 'PATCH', kind: 'status', status: 422, times: -1 })
  const { id } = await call('bulk.editCampaigns', {
    campaigns: [ref],
    change: { status: 'paused' },
  })
  const job = () => world.core.call('bulk.get', { id })
  await expect.poll(job).toMatchObject({ failed: 1 })
  await mend()
  await hold()
  await world.core.call('bulk.retry', { id })
  await expect.poll(job).toMatchObject({ waiting: 0 })
  await until(1)
  expect(await checked()).toBe('paused')
})

test('a pause is an alert until it ends, and so is five minutes of being unable to act', async () => {
  const open = async (kind) =>
    (await world.core.call('alerts.list', { kind })).rows.map(({ title }) => title)
  await hold()
  expect(await open('guard_acted')).toEqual(['Capped reached its daily cap'])
  await world.fault({ path: '/v1/audit', kind: 'status', status: 422, times: -1 })
  await until(0)
  await check()
  await run(MINUTE)
  expect(await open('guard_failed')).toEqual([])
  await pass(5 * MINUTE)
  await run(MINUTE)
  expect(await open('guard_failed')).toEqual(['The guard on Capped cannot act'])
  await mend()
  expect(await checked()).toBe('live')
  await run(MINUTE)
  expect(await open('guard_failed')).toEqual([])
  expect(await open('guard_acted')).toEqual([])
})

test('a person who resumes a pause whose reply was lost is not fought', async () => {
  await faultOnWrites('lose-reply')
  await save()
  await check()
  await mend()
  await setAtVerse('live')
  await check()
  expect(await checked()).toBe('live')
})

test('it does not act on an earlier report, nor resume while the audit log is down', async () => {
  await save('4000')
  await check()
  await world.fault({ path: '/v1/reporting/.*', kind: 'status', status: 500, times: -1 })
  await save()
  await check()
  expect(await checked()).toBe('live')
  expect((await log()).slice(0, 2)).toMatchObject([{ action: 'problem' }, { action: 'set' }])
  await mend()
  expect(await checked()).toBe('paused')
  await world.fault({ path: '/v1/audit', kind: 'status', status: 500, times: -1 })
  await until(0)
  expect(await checked()).toBe('paused')
  await mend()
  expect(await checked()).toBe('live')
})

test('a read-only token and a deleted campaign are clear states; the log lasts 90 days', async () => {
  await hold()
  await rekey('readOnly')
  await until(0)
  expect(await checked()).toBe('paused')
  expect((await cap()).problem).toMatch(/read-only token/)
  await expect(save('2')).rejects.toMatchObject({ code: 'read_only' })
  await rekey('full')
  await call('campaigns.delete')
  expect((await cap()).problem).toMatch(/has been deleted/)
  await pass(89 * DAY)
  expect(await log()).not.toEqual([])
  await pass(2 * DAY)
  expect(await log()).toEqual([])
})

test('a campaign that is cached as finished, or has a bulk change waiting, is paused all the same', async () => {
  const path = `^/v1/campaigns/${ref.id}$`
  const [row] = (await world.books()).campaigns.filter(({ id }) => id === ref.id)
  await world.fault({ method: 'PATCH', kind: 'status', status: 401 })
  const change = { budget: { amount: '5001', currency: 'GBP' } }
  const { id } = await call('bulk.editCampaigns', { campaigns: [ref], change })
  await expect.poll(() => world.core.call('bulk.get', { id })).toMatchObject({ state: 'held' })
  await world.fault({ method: 'GET', path, kind: 'body', body: { ...row, status: 'finished' } })
  expect(await call('campaigns.refresh', { withDelivery: false })).toMatchObject({
    status: 'finished',
  })
  await hold()
  await world.core.call('bulk.cancel', { id })
})

test.each([
  ['answers that it is still live', 'live', 200],
  ['answers that it is paused, and does not pause it', 'paused', 200],
  ['refuses', 'live', 422],
  ['breaks', 'live', 500],
])('a pause raises an alarm at once, and is tried again, where VERSE %s', async (_, said, code) => {
  const row = (await world.books()).campaigns.find(({ id }) => id === ref.id)
  const body = code === 200 ? { ...row, status: said } : {}
  await world.fault({ method: 'PATCH', kind: 'body', status: code, body, times: -1 })
  await save()
  expect(await checked()).toBe('live')
  expect(await cap()).toMatchObject({
    state: 'watching',
    problem: expect.stringMatching(/spending/),
  })
  expect((await log()).slice(0, 2)).toMatchObject([{ action: 'problem' }, { action: 'set' }])
  const began = clock.now()
  await alarms().toEqual(['Capped is past its cap, and could not be paused'])
  expect(clock.now() - began).toBeLessThan(2 * MINUTE)
  await mend()
  expect(await checked()).toBe('paused')
  await alarms().toEqual([])
  await until(1)
  expect(await checked()).toBe('live')
})

test('a clock 12 hours fast resumes nothing, and midnight is still VERSE’s', async () => {
  await hold()
  guards.setClockWrong(12 * HOUR)
  expect(await checked()).toBe('paused')
  await world.core.restart()
  expect(await checked()).toBe('paused')
  await pass(10 * HOUR + MINUTE)
  expect(await checked()).toBe('live')
})

test('a clock a day slow does not pause for yesterday’s spend', async () => {
  await until(0.05)
  guards.setClockWrong(-DAY)
  await save('50')
  expect(await checked()).toBe('live')
  expect(await cap()).toMatchObject({ problem: null, state: 'watching' })
  await pass(14 * HOUR)
  expect(await checked()).toBe('paused')
})

test('a second copy sends nothing, names the pause as another’s, and asks once it is overdue', async () => {
  const copy = await guards.startCopy()
  await copy('guards.saveCap', { id: ref.id, amount: '1', enabled: true })
  await copy('guards.check')
  await save()
  await check()
  expect(await patches()).toHaveLength(1)
  expect(await cap()).toMatchObject({ state: 'reached', pausedBy: 'someone else', problem: null })
  expect((await log())[0].message).toMatch(/another copy of Placard/)

  await until(0)
  await check()
  expect(await cap()).toMatchObject({ isOverdue: false })
  await pass(6 * MINUTE)
  expect(await checked()).toBe('paused')
  await alarms().toEqual(['Capped is still paused'])
  await copy('guards.check')
  expect(await checked()).toBe('live')
  expect(await cap()).toMatchObject({ state: 'watching', pausedBy: null, problem: null })
  expect(await patches()).toHaveLength(2)
  await alarms().toEqual([])
})

test('a pause that a person made here, or that came below the cap, is never overdue', async () => {
  await save('4000')
  await setAtVerse('paused')
  await call('campaigns.refresh', { withDelivery: false })
  await until(1)
  await check()
  expect(await cap()).toMatchObject({ pausedBy: 'someone else', problem: null })
  await call('campaigns.resume')
  await until(14)
  await call('campaigns.pause')
  await save()
  await check()
  await until(1)
  await check()
  expect(await cap()).toMatchObject({ pausedBy: 'a person in Placard', problem: null })
})

test('with the disk full a cap pauses, says so from memory, and stores it all afterwards', async () => {
  await until(0.05)
  await save('50')
  await check()
  await run(MINUTE)
  const slack = await startSlack()
  await world.core.call('alerts.setWebhook', { url: slack.url })
  const free = await fillDisk(world.core)
  const { notices } = world.core
  notices.length = 0
  await until(14)
  expect(await checked()).toBe('paused')
  await check()
  expect(await cap()).toMatchObject({ state: 'holding', problem: expect.stringMatching(/disk/) })
  const told = ['Placard cannot write to its disk', 'Capped reached its daily cap']
  expect(notices.map(({ title }) => title)).toEqual(told)
  // The minute before may have left an alert of its own in the queue.
  const posted = () =>
    slack.received.flatMap((post) => told.filter((title) => JSON.stringify(post).includes(title)))
  await expect.poll(() => run(1000).then(posted), { interval: 10 }).toEqual(told)

  free()
  await world.core.call('alerts.setWebhook', { url: null })
  await check()
  await run(MINUTE)
  expect(await cap()).toMatchObject({ state: 'holding', problem: null })
  expect((await log())[0]).toMatchObject({ action: 'paused', undoable: true })
  expect(await openAlerts('guard_acted')).toEqual([told[1]])
  expect(notices.filter(({ title }) => title === told[1])).toHaveLength(1)
  await world.core.restart()
  await until(1)
  expect(await checked()).toBe('live')
})

test('with the disk full a person can pause, and the cap then leaves the pause alone', async () => {
  await hold()
  const free = await fillDisk(world.core)
  await setAtVerse('live')
  try {
    expect(await call('campaigns.pause')).toMatchObject({ status: 'paused' })
    expect(await status()).toBe('paused')
    await until(1)
    expect(await checked()).toBe('paused')
  } finally {
    free()
  }
})

test('a report on other days is a problem, and pauses nothing', async () => {
  const series = [0, DAY].map((ago) => ({
    bucket: toDay(clock.now() - ago),
    impressions: 9,
    scans: 0,
  }))
  const totals = { impressions: 18, scans: 0, spend: { amount: 900, currency: 'GBP' } }
  await world.fault({ path: '^/v1/reporting/', kind: 'body', body: { totals, series }, times: -1 })
  await save('800')
  expect(await checked()).toBe('live')
  expect((await cap()).problem).toMatch(/other days/)
})

test('a hold outlasts a list that leaves its campaign out', async () => {
  await hold()
  const body = { data: [], has_more: false }
  await world.fault({ method: 'GET', path: '^/v1/campaigns$', kind: 'body', body })
  await world.sync(['campaigns'])
  expect(await cap()).toMatchObject({
    state: 'holding',
    problem: expect.stringMatching(/no longer lists/),
  })
  await world.sync(['campaigns'])
  await until(1)
  expect(await checked()).toBe('live')
})

test('Placard closes while a check waits for its turn', async () => {
  await world.fault({ path: '^/v1/reporting/', kind: 'status', status: 429, retryAfter: 50 })
  await save()
  await expect.poll(cap).toMatchObject({ problem: expect.any(String) })
  await save('2')
  await world.core.restart()
  await pass(MINUTE)
  expect(await checked()).toBe('paused')
})

test('a cap pauses and resumes at a VERSE that does only what its page shows', async () => {
  await guards.speak({ dialect: 'documented' })
  await hold()
  await until(1)
  expect(await checked()).toBe('live')
  expect((await cap()).problem).toBeNull()
})
