import { expect, test } from 'vitest'
import { z } from 'zod'
import { systemClock } from '../../src/main/clock.ts'
import { blanksIn } from '../../src/main/net/blank-fields.ts'
import { continuationOf } from '../../src/main/net/paging.ts'
import { ifGiven, orNull, remoteInstant } from '../../src/main/net/tolerant.ts'
import { DAY, toDay } from '../../src/shared/time.ts'
import { useDialects } from './world.ts'

const world = useDialects({ screens: 130, campaigns: 18, clients: 1 })
const reply = (path: string, body: unknown, service = 'verse') =>
  world.control('faults/add', { service, kind: 'body', path, body, times: -1 })
const screens = (count: number) =>
  Array.from({ length: count }, (_, index) => ({
    id: `scr_${index}`,
    venue_id: 'ven_1',
    status: 'online',
  }))

async function connected(service = 'verse', coreOptions = {}) {
  const core = await world.open(coreOptions)
  const accountId = await core.connect(service)
  const sync = (...topics) => core.call('accounts.sync', { id: accountId, topics })
  return { ...core, accountId, sync }
}

test('a full page with no cursor deletes nothing, and is said to be cut until it is not', async () => {
  const { call, sync, restart } = await connected()
  expect(await sync('screens')).toEqual({})
  await world.speak('verse', { paging: 'cut' })
  const warnings = [
    expect.stringMatching(/sent 100 rows of \/screens, which looks like a full page/),
  ]
  expect(await sync('screens')).toEqual({ warnings })
  await restart()
  expect(await call('screens.list', {})).toMatchObject({ total: 130, warnings })
  expect(await call('screens.summary', {})).toMatchObject({ warnings })
  expect(await call('lists.export', { list: 'screens.list' })).toMatchObject({ warnings })
  expect((await call('overview.attention', {})).items.map(({ title }) => title)).toContain(
    'Lantern Group was not read whole',
  )
  await world.speak('verse', { paging: 'link-header' })
  await sync('screens')
  expect(await call('screens.list', {})).not.toHaveProperty('warnings')
})

test('a list that never says where it ends loses a row only by growing shorter', async () => {
  const { call, sync } = await connected()
  const listing = async (rows: unknown[], paging = {}) => {
    await world.control('faults/clear')
    await reply('/screens', { data: rows, ...paging })
    const { warnings } = await sync('screens')
    return [(await call('screens.list', {})).total, warnings]
  }
  expect(await listing(screens(37))).toEqual([37, undefined])
  expect(await listing(screens(38).slice(1))).toEqual([
    38,
    [expect.stringContaining('keeps 1 screen')],
  ])
  expect(await listing(screens(36))).toEqual([36, undefined])
  expect(await listing(screens(7), { per_page: 7 })).toEqual([
    36,
    [expect.stringContaining('full page')],
  ])
})

test('a row that such a list left out can be deleted here, once VERSE does not find it either', async () => {
  const { call, sync, accountId } = await connected()
  await reply('/screens$', { data: screens(21) })
  await sync('screens')
  await world.control('faults/clear')
  await reply('/screens$', { data: screens(20) })
  await sync('screens')
  expect((await call('screens.list', {})).total).toBe(21)
  expect(await call('screens.unpair', { accountId, id: 'scr_20' })).toEqual({
    warnings: [expect.stringContaining('has not confirmed that the screen is gone')],
  })
  expect((await call('screens.list', {})).total).toBe(20)
})

test('one page under fresh cursors is read twice, and no more', async () => {
  const { call, sync } = await connected()
  await world.speak('verse', { cursor: 'ignored-and-fresh' })
  const before = (await world.control('requests')).length
  await expect(sync('screens')).rejects.toThrow('only part of it was read')
  expect(await world.control('requests')).toHaveLength(before + 2)
  expect(await call('screens.list', {})).toMatchObject({
    total: 100,
    warnings: [expect.stringContaining('only part')],
  })
})

test('the audit log is read past a small page with no cursor, or said to be cut', async () => {
  await world.control('audit/fill', { count: 90 })
  await world.speak('verse', { paging: 'cut', largestPage: '25', filters: 'ignored' })
  const { call, sync } = await connected()
  await sync('audit')
  expect(await call('audit.list', {})).toMatchObject({
    total: 25,
    warnings: [expect.stringContaining('full page')],
  })
  await world.speak('verse', { filters: 'applied' })
  expect(await sync('audit')).toEqual({})
  expect((await call('audit.list', {})).total).toBe(90)
})

test('300 unreadable rows are counted as 300', async () => {
  const { call, sync } = await connected()
  await reply('/screens', { data: screens(300).map(({ id }) => ({ id })), has_more: false })
  expect((await sync('screens')).warnings).toEqual([
    expect.stringContaining('300 rows could not be read'),
  ])
  const { items } = await call('overview.attention', {})
  expect(items.at(-1).title).toBe('300 rows from Lantern Group could not be read')
})

test('a renamed field is named, and a link is found under a usual name or refused', async () => {
  await world.speak('verse', { names: 'other', links: 'nested' })
  const { call, sync, accountId } = await connected()
  expect((await sync('invoices')).warnings).toEqual([
    expect.stringMatching(/has no .*“total”.* its .*“amount_due”/),
  ])
  expect(await sync('payouts')).toHaveProperty('warnings')
  expect((await call('ledger.export', {})).warnings).toEqual([
    expect.stringContaining('first read of campaigns has not ended'),
    expect.stringContaining('the venues of payout'),
  ])
  const [invoice] = (await call('invoices.list', {})).rows
  const job = await call('audit.startExport', { accountId })
  await world.control('clock/advance', { ms: 3000 })
  expect((await call('invoices.download', invoice)).name).toMatch(/\.pdf$/)
  expect((await call('audit.downloadExport', job)).name).toMatch(/\.csv$/)
  await world.speak('verse', { links: 'unheard-of' })
  await expect(call('invoices.download', invoice)).rejects.toThrow('a link under “fetch_from”')
  await expect(call('audit.downloadExport', job)).rejects.toThrow('a link under “fetch_from”')
})

test('a report of fewer days is completed, and one of other days says so', async () => {
  const { call, sync, accountId } = await connected()
  await sync('campaigns')
  const { id } = (await call('campaigns.list', { status: 'live', sort: 'starts' })).rows[0]
  const read = async (cut = {}) => {
    await call('reports.fetchDelivery', { accountId, id, ...cut })
    const { rows, totals, warnings } = await call('reports.delivery', { accountId, id, ...cut })
    return { rows, totals, warnings }
  }
  const whole = await read()
  expect(whole.rows.length).toBeGreaterThan(7)
  await world.speak('verse', { reportSeries: 'last-week' })
  expect(await read()).toEqual(whole)

  const totals = { impressions: 5, scans: 0, spend: { amount: 1, currency: 'GBP' } }
  await reply('/reporting/campaigns', {
    totals,
    series: [{ bucket: '2020-01-01', impressions: 5, scans: 0 }],
  })
  const range = { from: toDay(Date.now() - 3 * DAY), to: toDay(Date.now()) }
  expect((await read({ range })).warnings).toEqual([
    expect.stringContaining('reported on 2020-01-01 to 2020-01-01'),
  ])
})

test('offers short of their count are read on, and none is deleted if the rest never come', async () => {
  let ahead = 0
  const clock = { ...systemClock, now: () => systemClock.now() + ahead }
  await world.speak('adswed', { edition: 'documented', count: 'of-all', largestPage: '30' })
  const { call, sync } = await connected('adswed', { clock })
  expect(await sync('offers')).toEqual({})
  expect((await call('offers.list', {})).total).toBe(77)

  ahead = 2 * DAY
  await reply('offers', { success: true, count: 77, offers: [] }, 'adswed')
  await sync('offers')
  expect(await call('offers.list', {})).toMatchObject({
    total: 77,
    warnings: [expect.stringContaining('sent 0 offers, and says that there are 77')],
  })
})

test.for([
  [1_777_626_000, '2026-05-01T09:00:00.000Z'],
  ['1777626000000', '2026-05-01T09:00:00.000Z'],
  ['2026-05-01 09:00:00', '2026-05-01T09:00:00.000Z'],
  ['2026-05-01T00:30:00+02:00', '2026-04-30T22:30:00.000Z'],
  ['03/04/2026', undefined],
  ['12', undefined],
  [20_260_501, undefined],
] as const)('the time %j is read as %s', ([time, expected]) => {
  expect(remoteInstant.safeParse(time).data).toBe(expected)
})

test.for([
  [{ meta: { nextCursor: 'a' } }, { next: { cursor: 'a' }, hasMore: true }],
  [{ links: { next: 'https://elsewhere.example/list?page=2' } }, { next: { page: '2' } }],
  [
    { has_more: false, next_cursor: 'a' },
    { next: undefined, hasMore: false },
  ],
  [{ count: 5 }, { total: undefined, hasMore: undefined }],
  [{ count: 6 }, { total: 6 }],
  [{ cursor: 'a' }, { next: { cursor: 'a' }, hasMore: true }],
  [{ cursor: 'asked' }, { next: undefined, hasMore: undefined }],
  [{ cursor: 'a', next_cursor: null }, { hasMore: false }],
  [
    { page: 1, total_pages: 2 },
    { next: { page: '2' }, hasMore: true },
  ],
  [{ meta: { current_page: 2, last_page: 2 } }, { next: undefined, hasMore: false }],
  [{ total_pages: 2 }, { next: undefined, hasMore: true }],
  [{ continuation: 'a', previous_cursor: 'b' }, { unknownField: 'continuation' }],
])('five rows with %j continue as %j', ([body, expected]) => {
  expect(
    continuationOf({ body, headers: new Headers(), rows: 5, cursor: 'asked' }, 'cursor'),
  ).toMatchObject(expected)
})

test('paging is read from headers too', () => {
  const read = (headers) =>
    continuationOf({ body: {}, headers: new Headers(headers), rows: 5 }, 'cursor')
  expect(read({ 'x-total-count': '9' })).toMatchObject({ total: 9 })
  expect(read({ 'x-next-cursor': 'a' })).toMatchObject({ next: { cursor: 'a' } })
  expect(read({ 'x-ratelimit-limit': '5', 'x-csrf-token': 'a' })).toEqual({ isFull: false })
})

test('a blank is found at any depth, and a field that is simply not given is none', () => {
  const schema = z.object({
    at: orNull(remoteInstant),
    note: ifGiven(z.string()),
    lines: z.array(z.object({ net: orNull(z.number()) })),
  })
  expect(blanksIn([{ lines: [{ net: null }] }], schema)).toEqual([])
  expect(blanksIn([{ at: 'soon', note: 7, lines: [{ after_fees: 1 }] }], schema)).toEqual([
    { field: 'at', cause: 'unreadable', unknown: [] },
    { field: 'note', cause: 'unreadable', unknown: [] },
    { field: 'lines.net', cause: 'absent', unknown: ['after_fees'] },
  ])
})
