import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { MINUTE, SECOND, toInstant } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { startTestCore, type TestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

const ROUND_MS = 74 * SECOND
const ALL_PARTS = ['round', 'result', 'treasury', 'currentSlot', 'orePrice', 'solPrice']
const clock = createManualClock()
let sandbox: TestSandbox
let core: TestCore
let accountId: string
let mark = 0

const configure = (settings: object) => sandbox.control('ore/configure', settings)
const baseUrl = () => sandbox.manifest.accounts.find(({ service }) => service === 'ore').baseUrl
const board = () => core.call('ore.board', { accountId })
const jobs = async () => (await core.call('sync.status', {})).rows
const settled = () =>
  expect.poll(async () => (await jobs()).some((job) => job.running), { interval: 5 }).toBe(false)

/** The clock jumps, so that the only polls are those that a test asks for. */
function sync(afterMs = 2 * SECOND) {
  clock.jump(afterMs)
  return core.call('accounts.sync', { id: accountId })
}

/** The requests for the state since the last call. */
async function stateRequests(): Promise<string[]> {
  const all = await sandbox.control('requests')
  const fresh = all.slice(mark).filter(({ path }) => path.endsWith('/state'))
  mark = all.length
  return fresh.map(({ path, status }) => `${path} ${status}`)
}

function saved(sql: string) {
  using db = new DatabaseSync(join(core.host.profileDir, 'placard.db'), { readOnly: true })
  return db.prepare(sql).get()
}

beforeAll(async () => {
  sandbox = await startTestSandbox({ screens: 1, campaigns: 1, clients: 1 })
  await sandbox.control('limits/set', { service: 'ore', enabled: false })
  core = await startTestCore({ clock })
})
beforeEach(async () => {
  await configure({ edition: 'v3', nulls: [], waiting: false, stalled: false, solPrice: '150.50' })
  clock.jump(2 * MINUTE)
  const account = sandbox.manifest.accounts.find(({ service }) => service === 'ore')
  accountId = (await core.call('accounts.add', account)).id
  await stateRequests()
  await sync()
})
afterEach(() => core.call('accounts.remove', { id: accountId }))
afterAll(async () => {
  await core.close()
  await sandbox.close()
})

test('the board agrees with the game, by either state route', async () => {
  const { current, previous } = (await sandbox.control('state')).ore
  const first = await board()
  expect(first.winner.value).toEqual({ roundId: String(previous.id), square: previous.winner })
  expect(first.round.value).toMatchObject({
    id: String(current.id),
    status: 'active',
    endsAt: toInstant(clock.now() + current.slotsLeft * 250),
  })
  const onFifth = current.bids.filter(({ square }) => square === 4)
  expect(first.round.value.squares[4].miners).toBe(onFifth.length)
  expect(Number(first.round.value.squares[4].deployed.amount)).toBe(
    onFifth.reduce((sum, bid) => sum + bid.lamports, 0) / 1e9,
  )
  expect(first.bids.value.largest[0].amount).toEqual({ amount: '0.25', currency: 'SOL' })
  expect(first.health.value).toMatchObject({ api: 'healthy', rpc: 'healthy', game: 'running' })

  await configure({ edition: 'documented' })
  await sync()
  await sync()
  expect(await stateRequests()).toEqual([
    '/v3/state 200',
    '/v3/state 404',
    '/state 200',
    '/state 304',
  ])
  const second = await board()
  expect(second.winner).toEqual({ value: first.winner.value, at: toInstant(clock.now()) })
  expect(second.round.value.squares).toEqual(first.round.value.squares)
})

test('the old routes are not needed, and a countdown goes by the stated slot time', async () => {
  const asked = (await sandbox.control('requests')).filter(({ service }) => service === 'ore')
  expect(asked).toContainEqual(expect.objectContaining({ path: '/v3/bids', status: 200 }))
  expect(asked).toContainEqual(expect.objectContaining({ path: '/version', status: 404 }))
  expect((await jobs()).map(({ error }) => error)).toEqual([null, null, null, null])

  const { data } = JSON.parse(await (await fetch(`${baseUrl()}/v3/state`)).text())
  const body = { data: { ...data, globals: { ...data.globals, slotDurationMs: 200 } } }
  await sandbox.control('faults/add', { service: 'ore', kind: 'body', path: '/v3/state', body })
  await sync()
  const { slotsLeft } = (await sandbox.control('state')).ore.current
  expect((await board()).round.value.endsAt).toBe(toInstant(clock.now() + slotsLeft * 200))
})

test('a 304 renews the age, and does not restart the countdown', async () => {
  const before = await board()
  await sync(10 * SECOND)
  expect(await stateRequests()).toEqual(['/v3/state 200', '/v3/state 304'])
  expect((await board()).round).toEqual({ value: before.round.value, at: toInstant(clock.now()) })
})

test('nulls and a 503 keep the last values with their age, across a restart', async () => {
  const before = await board()
  await configure({ nulls: ['solPrice'] })
  await sync()
  const partly = await board()
  expect(partly.solPrice).toEqual(before.solPrice)
  expect(partly.orePrice.at).toBe(toInstant(clock.now()))

  await configure({ nulls: ALL_PARTS })
  await expect(sync()).rejects.toThrow('ORE answered with no data')
  await configure({ edition: 'documented' })
  await expect(sync()).rejects.toThrow('HTTP 503')
  await core.restart()
  const { round, winner, solPrice, orePrice, motherlode } = partly
  expect(await board()).toMatchObject({ round, winner, solPrice, orePrice, motherlode })
})

test('a round that no bid has started has no countdown', async () => {
  await configure({ waiting: true })
  await sync()
  expect((await board()).round.value).toMatchObject({ status: 'active', endsAt: null, miners: 0 })
})

test('a new version has everything fetched again, unconditionally', async () => {
  await configure({ version: 'v0.0.90' })
  await sync(61 * MINUTE)
  await configure({ version: 'v0.0.91' })
  await sync()
  await stateRequests()
  await clock.advance(0)
  await settled()
  expect(await stateRequests()).toEqual(['/v3/state 200'])
  expect((await board()).version.value).toBe('v0.0.91')
})

test('polling is fast only while the view is watched', async () => {
  const nextIn = async () =>
    Date.parse((await jobs()).find(({ job }) => job === 'board').nextAt) - clock.now()
  expect(await nextIn()).toBeGreaterThanOrEqual(5 * MINUTE)
  await core.call('sync.watch', { topics: ['ore'] })
  expect(await nextIn()).toBeLessThan(3 * SECOND)
  await sync(46 * SECOND)
  await settled()
  expect(await nextIn()).toBeGreaterThanOrEqual(5 * MINUTE)
})

test('a poll within a round is shown at once, and saved with the ledger’s price a minute later', async () => {
  const onDisk = () => [
    saved(
      "SELECT doc ->> '$.board.solPrice.value.amount' usd FROM snapshots WHERE kind = 'ore-board'",
    ).usd,
    saved("SELECT usd FROM ledger_prices WHERE currency = 'SOL' AND source = 'ORE'").usd,
  ]
  await configure({ solPrice: '151.25' })
  await sync()
  expect((await board()).solPrice.value.amount).toBe('151.25')
  expect(onDisk()).toEqual(['150.50', '150.50'])
  await sync(MINUTE)
  await sync(MINUTE)
  expect(onDisk()).toEqual(['151.25', '151.25'])
})

test('rounds seen gain their winner, and only the last thousand are kept', async () => {
  const { id } = (await board()).round.value
  await sandbox.control('clock/advance', { ms: ROUND_MS })
  await sync()
  const { previous } = (await sandbox.control('state')).ore
  const { rows } = await core.call('ore.rounds', { accountId })
  expect(rows.map((row) => Number(row.id) - Number(id))).toEqual([1, 0, -1])
  expect(rows[1]).toMatchObject({ winningSquare: previous.winner, miners: 240 })

  const frames = Array.from({ length: 1200 }, (_, index) => ({
    roundId: String(70_000 + index),
    finalWinner: { winningSquareIndex: 0 },
  }))
  await sandbox.control('faults/add', {
    service: 'ore',
    kind: 'body',
    path: '/v3/state',
    body: { data: { frames } },
  })
  await sync()
  const kept = await core.call('ore.rounds', { accountId, offset: 999 })
  expect(kept).toMatchObject({ total: 1000, rows: [{ id: '70200', winningSquare: 0 }] })
})
