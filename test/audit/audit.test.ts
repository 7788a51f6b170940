import { expect, test } from 'vitest'
import { changesIn } from '../../src/main/services/verse/audit/changes.ts'
import { wireEntry } from '../../src/main/services/verse/audit/wire.ts'
import { DAY } from '../../src/shared/time.ts'
import { exampleReply, vendorPage } from '../support/vendor-page.ts'
import { useConnectedCore } from '../verse/connected.ts'

const world = useConnectedCore()
const { call } = world
const control = (action: string, body?: object) => world.sandbox.control(action, body)
const list = (input = {}) => call('audit.list', { accountId: world.accountId, ...input })
const sync = () => world.sync(['audit'])

/** Answers the audit list in VERSE's place while `work` runs. */
async function answering(reply: (query: URLSearchParams) => Response | undefined, work) {
  const { host } = world.core
  const real = host.fetch
  host.fetch = async (url, init) => {
    const { pathname, searchParams } = new URL(url)
    return (pathname === '/v1/audit' && reply(searchParams)) || real(url, init)
  }
  await world.core.restart()
  try {
    await work()
  } finally {
    host.fetch = real
    await world.core.restart()
  }
}

test('the vendor’s example is read', ({ skip }) => {
  const [row] = exampleReply(vendorPage('verse', skip), 'GET/audit').data
  expect(wireEntry.parse(row)).toMatchObject({
    actor: row.actor.email,
    entityId: row.entity.id,
    changes: [{ field: 'status', before: 'live', after: 'paused' }],
  })
})

test('a diff becomes a line for each field that changed', () => {
  const diff = {
    budget: { from: null, to: { amount: 15.5, currency: 'GBP' } },
    targets: {
      from: { cities: ['a'], at: { end: 1 } },
      to: { cities: ['a', 'b'], at: { end: 1 } },
    },
    schedule: { ends: { from: 'x' } },
    odd: false,
  }
  expect(changesIn(diff)).toEqual([
    { field: 'budget', before: null, after: '15.5 GBP' },
    { field: 'targets.cities', before: 'a', after: 'a, b' },
    { field: 'schedule.ends', before: 'x', after: null },
    { field: 'odd', before: null, after: 'false' },
  ])
  expect(changesIn(undefined)).toEqual([])
})

test('a change is fetched once, and each filter narrows the log', async () => {
  const [screen] = (await call('screens.list', {})).rows
  await call('screens.update', { accountId: world.accountId, id: screen.id, label: 'Café 100%' })
  await sync()
  await sync()
  const all = await list()
  expect(all.total).toBe(81)
  expect(all.rows[0]).toMatchObject({
    action: 'screen.updated',
    entityId: screen.id,
    changes: [{ field: 'label', before: screen.label, after: 'Café 100%' }],
  })
  expect((await list({ search: 'cafe 100%' })).total).toBe(1)

  const { actors } = await call('audit.choices', {})
  for (const filter of [
    { actor: actors[0] },
    { entityType: 'payout' },
    { action: 'campaign.paused' },
  ]) {
    const [[name, value]] = Object.entries(filter)
    expect((await list(filter)).rows).toEqual(all.rows.filter((row) => row[name] === value))
  }
  const between = await list({ from: all.rows[9].at, to: all.rows[4].at })
  expect(between.rows).toEqual(all.rows.slice(5, 10))
})

test('a late entry is caught, a bad one is reported, and nothing is deleted', async () => {
  const [newest] = (await list()).rows
  const at = new Date(Date.parse(newest.at) - 60_000).toISOString()
  const future = { id: 'future', at: '2999-01-01T00:00:00Z', action: 'x' }
  const data = [future, { id: 'late', at, action: 'x' }, { id: 'bad' }]
  const asked: string[] = []
  const reply = (query) => (asked.push(query.get('from')), Response.json({ data }))
  await answering(reply, async () => {
    await sync()
    await sync()
    const { rows } = await call('sync.status', {})
    expect(rows.find(({ job }) => job === 'audit').skipped).toEqual([
      expect.stringContaining('bad'),
    ])
  })
  expect(asked.every((from) => from < at && Date.parse(from) > Date.now() - DAY)).toBe(true)
  expect((await list()).total).toBe(83)
})

test('an export is followed across a restart, and its file is fetched without the token', async () => {
  const filter = { actor: 'ops@lantern.example', entityType: 'campaign' }
  const start = (input) => call('audit.startExport', { accountId: world.accountId, ...input })
  const job = await start({ filter })
  await start({ destination: 'gs://warehouse/audit' })
  await start({ destination: 's3://denied' })
  await expect(start({ destination: 'ftp://x' })).rejects.toMatchObject({ code: 'invalid_input' })
  await world.core.restart()
  await control('clock/advance', { ms: 5000 })
  const states = async () => (await call('audit.exports', {})).rows.map(({ state }) => state)
  await expect.poll(states, { timeout: 10_000 }).not.toContain('running')
  await sync()
  const { total } = await list(filter)
  expect((await call('audit.exports', {})).rows).toMatchObject([
    { state: 'failed', problem: 'The bucket denied access.' },
    { state: 'completed', destination: 'gs://warehouse/audit' },
    { state: 'completed', entries: total },
  ])

  // The sandbox refuses a link that has expired, or that comes with a token.
  await control('clock/advance', { ms: DAY })
  const text = await world.core.download(await call('audit.downloadExport', job))
  expect(text.trimEnd().split('\r\n')).toHaveLength(total + 1)
  await world.fault({ path: '^/audit-files', kind: 'status', status: 403 })
  await expect(call('audit.downloadExport', job)).rejects.toThrow('HTTP 403')

  const { host } = world.core
  const real = host.fetch
  host.fetch = async (url, init) =>
    url.includes('/audit-files') ? new Response('id,label\n1,=1+1\n') : real(url, init)
  const inert = await world.core.download(await call('audit.downloadExport', job))
  host.fetch = real
  expect(inert).toContain("1,'=1+1")
})

test('a 51st export in a minute is refused here, and never reaches VERSE', async () => {
  const { id: accountId } = await world.connect(world.sandbox.manifest.verseTokens.staging)
  const start = () => call('audit.startExport', { accountId })
  const before = await world.requests('POST', '/audit/export')
  for (let count = 0; count < 50; count++) await start()
  await expect(start()).rejects.toMatchObject({ code: 'rate_limited' })
  expect(await world.requests('POST', '/audit/export')).toHaveLength(before.length + 50)
  await call('accounts.remove', { id: accountId })
})

test('a first sync of a long history resumes where it stopped', async () => {
  await control('audit/fill', { count: 650 })
  await call('accounts.remove', { id: world.accountId })
  let left = 4
  const failing = (query) =>
    query.has('cursor') && left-- <= 0 ? new Response('{}', { status: 401 }) : undefined
  await answering(failing, async () => {
    world.accountId = (await world.connect(world.sandbox.manifest.verseTokens.ads)).id
    await expect(sync()).rejects.toMatchObject({ code: 'token_refused' })
  })
  const cursors: (string | null)[] = []
  await answering((query) => void (query.has('from') || cursors.push(query.get('cursor'))), sync)
  expect((await list()).total).toBe(650)
  expect(cursors).not.toContain(null)
})

test('a log with no cursors is read by time', async () => {
  const log = Array.from({ length: 250 }, (_, n) => ({
    id: `aud_${n}`,
    at: new Date(Date.now() - n * DAY).toISOString(),
    action: 'x',
  }))
  const reply = (query) =>
    Response.json({ data: log.filter(({ at }) => at < (query.get('to') ?? '9')).slice(0, 100) })
  await answering(reply, async () => {
    world.accountId = (await world.connect(world.sandbox.manifest.verseTokens.staging)).id
    await sync()
    expect((await list()).total).toBe(250)
  })
})
