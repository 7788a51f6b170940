import { expect, test } from 'vitest'
import { shapeOf } from '../../src/main/connection-check/shape.ts'
import { judgeFreeSpace } from '../../src/main/doctor/verdicts.ts'
import { PASSPHRASE } from '../support/core.ts'
import { fillDisk } from '../support/full-disk.ts'
import { useDialects } from './world.ts'

const SERVICES = ['verse', 'agency', 'adswed', 'ore', 'blocklottos', 'attentium']
const world = useDialects({ screens: 120, campaigns: 18, clients: 2 })
const requests = () => world.control('requests')
const broken = ({ assumptions }) =>
  assumptions
    .filter(({ verdict }) => verdict === 'broken')
    .map(({ statement, detail }) => `${statement} ${detail}`)

/** Every text and large number in some JSON. */
function valuesIn(json: unknown): string[] {
  if (json instanceof Object) return Object.values(json).flatMap(valuesIn)
  return typeof json === 'string' || (typeof json === 'number' && json > 1000) ? [String(json)] : []
}

test('it runs on connecting, only reads, keeps to the limits, and reports no value', async () => {
  const { call, connect } = await world.open()
  const [wallet] = world.manifest().wallets
  await call('wallets.import', { ...wallet, passphrase: PASSPHRASE })
  await world.control('banners/place', { wallet: wallet.address, count: 2 })
  const ids = await Promise.all(SERVICES.map(connect))
  for (const id of ids) {
    const { check } = await call('accounts.connectionCheck', { id })
    expect(check.assumptions.map(({ verdict }) => verdict)).toContain('held')
  }
  expect((await requests()).filter(({ path }) => /offers|wallet/.test(path))).toEqual([])

  const before = (await requests()).length
  const checks = []
  for (const id of [...ids, ids[4], ids[4]])
    checks.push(await call('accounts.checkConnection', { id }))
  const sent = (await requests()).slice(before)
  expect(checks.flatMap(broken)).toEqual([])
  expect(new Set(sent.map(({ method }) => method))).toEqual(new Set(['GET']))
  expect(sent.filter(({ path }) => path.includes('/wallet/')).length).toBeLessThanOrEqual(2)
  expect(checks.at(-1).report).toMatch(
    /not seen +A wallet’s ads come in one reply. This route allows few requests/,
  )

  const reports = checks.map(({ report }) => report).join('\n')
  expect(reports).toContain('budget: {amount: number, currency: text}')
  // Plain words such as "live" are both values and part of Placard's own sentences.
  const values = valuesIn([await world.control('state'), world.manifest()]).filter(
    (value) => value.length > 4 && !/^[a-z_]+$/.test(value),
  )
  expect(values.filter((value) => reports.includes(value))).toEqual(['Block Lottos', 'Attentium'])
})

test.for([
  [
    'verse',
    { paging: 'cut' },
    /A list gives a cursor when it has more. .*\/screens gives no cursor/,
  ],
  ['verse', { cursor: 'ignored-and-fresh' }, /asks for the next page. The first page came again/],
  ['verse', { largestPage: '50' }, /may hold 100 rows/],
  ['verse', { names: 'other' }, /\/invoices .* Missing or unreadable: number, issued_at, total/],
  ['verse', { links: 'unheard-of' }, /link to its PDF/],
  ['verse', { campaignDetail: 'without-spend' }, /Missing: spent/],
  ['verse', { filters: 'ignored' }, /filtered by time/],
  ['verse', { me: 'empty' }, /names the token’s workspace/],
  ['adswed', { longestReport: '90' }, /may span 365 days/],
  ['ore', { names: 'other' }, /the prices as documented/],
  ['blocklottos', { submitFee: 'unstated' }, /submission fee/],
] as const)('it finds what %s breaks with %j', async ([service, traits, expected]) => {
  await world.speak(service, traits)
  const { call, connect } = await world.open()
  const { check } = await call('accounts.connectionCheck', { id: await connect(service) })
  expect(broken(check).join('\n')).toMatch(expected)
})

test('a key that might be a value is not shown', () => {
  const json = {
    data: [
      {
        id: 'cmp_1',
        at: '2026-05-01T09:00:00Z',
        creative_weights: { cre_8x29f1: 1, ws_velvet_ridge: 2 },
      },
      {
        id: 7,
        meta: {
          london: { spend: '1.50' },
          'ops@example.com': null,
          '2026-05-01': [true],
          name: 'Acme',
        },
      },
    ],
  }
  expect(shapeOf(json)).toBe(
    '{data: [{id: number | text, at?: time, creative_weights?: {*: number}, meta?: {*: {spend: number as text} | [boolean] | null, name: text}}]}',
  )
})

test('doctor gives the check, warns of what is broken, and notices a full disk', async () => {
  const core = await world.open()
  await core.connect('verse')
  await world.speak('verse', { paging: 'cut' })
  const finding = async (name: string) =>
    (await core.call('doctor.run', {})).rows.find(({ check }) => check === name)
  const before = (await requests()).length
  expect(await finding('accounts')).toMatchObject({
    verdict: 'warning',
    connection: { report: expect.stringContaining('broken    A list gives a cursor') },
  })
  expect((await requests()).slice(before).filter(({ method }) => method !== 'GET')).toEqual([])

  const free = await fillDisk(core)
  expect(await finding('database')).toMatchObject({
    verdict: 'problem',
    detail: expect.stringContaining('The disk is full'),
  })
  free()
  expect((await finding('database')).detail).not.toContain('full')
  expect([10, 100, 1000].map((megabytes) => judgeFreeSpace(megabytes * 2 ** 20).verdict)).toEqual([
    'problem',
    'warning',
    'ok',
  ])
})

test('a replaced token is checked afresh', async () => {
  const { call, connect } = await world.open()
  const id = await connect('verse')
  const report = async () => (await call('accounts.connectionCheck', { id })).check.report
  expect(await report()).toContain('GET /screens?limit')
  await call('accounts.rekey', { id, credentials: { token: world.manifest().verseTokens.ads } })
  expect(await report()).not.toContain('GET /screens?limit')
})
