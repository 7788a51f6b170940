import { afterAll, beforeAll, expect, test } from 'vitest'
import { systemClock } from '../../src/main/clock.ts'
import { LOTTERY_BYTECODE } from '../../src/sandbox/evm/lottery/bytecode.ts'
import { LOTTERY } from '../../src/sandbox/evm/lottery/address.ts'
import { toUnits } from '../../src/shared/money.ts'
import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts'
import { PASSPHRASE as passphrase, startTestCore, type TestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

const NUMBERS = [5, 12, 23, 31, 38, 45]
let ahead = 0
const clock = { ...systemClock, now: () => Date.now() + ahead }
let sandbox: TestSandbox
let core: TestCore
let accountId: string
let wallet: { id: string; address: string }

const quote = (numbers = NUMBERS) =>
  core.call('lottery.quote', { accountId, walletId: wallet.id, numbers })
const summary = () => core.call('lottery.summary', { accountId })
const tickets = async () => (await core.call('lottery.tickets', { accountId })).rows
const balance = async () =>
  BigInt(await sandbox.rpc('polygon', 'eth_getBalance', [wallet.address, 'latest']))
const requests = async () =>
  (await sandbox.control('requests')).filter(
    ({ service, path }) => service === 'blocklottos' && !path.startsWith('/api/ads'),
  )
const prizeItems = async () =>
  (await core.call('overview.attention', {})).items.filter(({ path }) => path === '/lottery')

/** Lets the read limits refill, on both sides. */
async function wait(ms = 62_000) {
  await sandbox.control('clock/advance', { ms })
  ahead += ms
}
const syncNow = () => core.call('accounts.sync', { id: accountId, topics: ['lottery'] })
const sync = () => wait().then(syncNow)

async function buy(numbers: number[], { listedFirst = false } = {}) {
  // The clock is then set back, so that the listing seems older than the quote.
  const wrongBy = listedFirst ? 600_000 : 0
  ahead += wrongBy
  const { id } = await quote(numbers)
  ahead -= wrongBy
  const state = async () => (await core.call('payments.get', { id })).state
  const blind = { service: 'evm', rpcMethod: 'eth_getTransactionReceipt', kind: 'reset', times: -1 }
  if (listedFirst) await sandbox.control('faults/add', blind)
  await core.call('payments.approve', { id, passphrase, trustPayee: true })
  if (listedFirst) {
    await expect.poll(state, { timeout: 20_000 }).toBe('broadcast')
    await sync()
    expect((await tickets())[0]).toMatchObject({ listed: true, paymentId: null })
    await sandbox.control('faults/clear')
    core.resume()
  }
  await expect.poll(state, { timeout: 20_000 }).toBe('completed')
  return core.call('payments.get', { id })
}

beforeAll(async () => {
  sandbox = await startTestSandbox({ screens: 1, campaigns: 1, clients: 1 })
  core = await startTestCore({ clock })
  const { accounts, wallets, networks } = sandbox.manifest
  await core.call('networks.configure', { network: 'polygon', rpcUrls: [networks.polygon] })
  wallet = await core.call('wallets.import', { ...wallets[0], passphrase })
  accountId = (await core.call('accounts.add', accounts[1])).id
})
afterAll(async () => {
  await core.close()
  await sandbox.close()
})

test('it causes no traffic until switched on, and then keeps to two reads a minute', async () => {
  await core.call('accounts.sync', { id: accountId })
  await expect(quote()).rejects.toThrow('switched off')
  expect(await requests()).toEqual([])

  await core.call('lottery.switch', { accountId, on: true })
  for (let times = 0; times < 4; times++) await syncNow()
  await core.restart()
  await syncNow()
  const byRoute = Map.groupBy(await requests(), ({ path }) => path)
  expect(byRoute.size).toBe(6)
  expect(Math.max(...[...byRoute.values()].map((each) => each.length))).toBe(2)
})

test('both shapes of a draw read alike', async () => {
  await sync()
  const observed = await core.call('lottery.draws', { accountId })
  expect(observed.total).toBe(10)
  expect(observed.rows[0]).toMatchObject({
    number: 13,
    jackpot: { amount: '162.50', currency: 'POL' },
    winners: 0,
  })
  await sandbox.control('lottery/shapes', { shapes: 'documented' })
  await sync()
  expect(await core.call('lottery.draws', { accountId })).toEqual(observed)
  expect(await summary()).toMatchObject({
    jackpot: { amount: { amount: '175.00' } },
    nextDraw: { number: 14 },
    prizes: [],
  })
})

test.each([
  [[1, 2, 3, 4, 5], 'has 6 numbers, not 5'],
  [[0, 2, 3, 4, 5, 6], '0 is not a whole number from 1 to 49'],
  [[1, 2, 3, 4, 5, 50], '50 is not'],
  [[1, 2, 3, 4, 5, 6.5], '6.5 is not'],
  [[1, 2, 3, 4, 5, 5], '5 is chosen twice'],
])('%j is no ticket', async (numbers, message) => {
  await expect(quote(numbers)).rejects.toThrow(message)
})

test.each([
  ['contract', 'not a contract that Placard knows'],
  [
    'retired',
    'the former Block Lottos lottery (0x6a41d59260c95c56c704b60defe351bea14f0225), which is retired',
  ],
  ['price', 'It sends 10.000000000000000001 POL'],
  ['price-and-words', 'It sends 20.00 POL, but the published price is 10.00 POL'],
  ['numbers', 'It holds the numbers 1, 2, 3, 4, 5, 6, not your 5, 12'],
  ['chain', 'not Polygon'],
  ['function', 'unknown function'],
  ['trailing', '197 bytes long'],
  ['truncated', '164 bytes long'],
])('a quote with an altered %s is refused', async (kind, message) => {
  await sandbox.control('lottery/tamper', { kind })
  const { id, state, reason } = await quote()
  expect([state, reason.message]).toEqual(['refused', expect.stringContaining(message)])
  await expect(core.call('payments.approve', { id, passphrase, trustPayee: true })).rejects.toThrow(
    /refused/,
  )
})

test('a ticket is held to the limits, and to there being a contract', async () => {
  await wait()
  const { limits } = await core.call('payments.getPolicy', {})
  const tighter = limits.map((limit) =>
    limit.currency === 'POL' ? { ...limit, perPayment: '9' } : limit,
  )
  await core.call('payments.setPolicy', { limits: tighter, feeCeilings: {}, passphrase })
  await sandbox.rpc('polygon', 'anvil_setCode', [LOTTERY, '0x'])
  const messages = (await quote()).approval.obstacles.map(({ message }) => message).join(' ')
  expect(messages).toContain('over the limit of 9.00 POL')
  expect(messages).toContain('has no contract at')
  await sandbox.rpc('polygon', 'anvil_setCode', [LOTTERY, LOTTERY_BYTECODE])
  await core.call('payments.setPolicy', { limits, feeCeilings: {}, passphrase })
})

test('tickets cost their price, are listed once each, and are marked after the draw', async () => {
  const before = await balance()
  const first = await buy(NUMBERS.toReversed())
  expect(before - (await balance())).toBe(toUnits('10') + toUnits(first.feePaid.amount))
  const second = await buy(NUMBERS, { listedFirst: true })
  await sync()
  const bought = { draw: 14, numbers: NUMBERS, listed: true, matches: null }
  expect(await tickets()).toMatchObject(
    [second, first].map(({ id }) => ({ ...bought, paymentId: id })),
  )

  const { rows } = await core.call('ledger.list', {})
  expect(rows.filter(({ category }) => category === 'ticket')).toHaveLength(2)

  await sandbox.control('lottery/draw', { numbers: NUMBERS })
  // So many later draws that the ticket's own is no longer among the latest ten.
  await wait(77 * DAY)
  await sync()
  expect((await tickets()).map(({ matches }) => matches)).toEqual([NUMBERS, NUMBERS])
})

test('a prize needs attention in either shape, and no failed read clears it', async () => {
  const [prize] = (await summary()).prizes
  expect(prize).toMatchObject({ state: 'unclaimed', draw: 14, amount: { amount: '92.00' } })
  expect(await prizeItems()).toMatchObject([
    { severity: 'warning', detail: expect.stringContaining(prize.claimBy.slice(0, 10)) },
  ])

  for (const [fault, message] of [
    [{ kind: 'status', status: 503 }, 'HTTP 503'],
    [{ kind: 'body', body: { status: 'error', message: 'RPC unavailable' } }, 'RPC unavailable'],
    [{ kind: 'body', body: { status: 'ok' } }, 'cannot read'],
  ] as const) {
    await sandbox.control('faults/add', { service: 'blocklottos', path: 'check-prizes', ...fault })
    await expect(sync()).rejects.toThrow(message)
    expect((await summary()).prizes).toEqual([prize])
  }

  await sandbox.control('lottery/shapes', { shapes: 'observed' })
  await sync()
  expect(await prizeItems()).toMatchObject([
    { title: 'A lottery prize of 92.00 POL could not be paid out' },
  ])
})

test('a ticket under the contract’s number is listed once, and gets its own draw’s result', async () => {
  const numbers = [1, 9, 17, 25, 33, 41]
  await sandbox.control('dialect/set', {
    service: 'blocklottos',
    traits: { drawNumbers: 'public-only' },
  })
  const before = (await tickets()).length
  const { id } = await buy(numbers)
  await sync()
  const { nextDraw } = await summary()
  // Its number is also that of an earlier draw, whose result is stored.
  const ticket = { paymentId: id, listed: true }
  expect((await tickets())[0]).toMatchObject({
    ...ticket,
    draw: nextDraw.number - 8,
    matches: null,
  })
  expect(await tickets()).toHaveLength(before + 1)

  await wait()
  await sandbox.control('lottery/draw', { numbers: [1, 9, 17, 2, 3, 4] })
  await sync()
  expect((await tickets())[0]).toMatchObject({
    ...ticket,
    draw: nextDraw.number,
    matches: [1, 9, 17],
  })

  const body = { draw_id: 1, ticket_count: 2, tickets: [] }
  await sandbox.control('faults/add', {
    service: 'blocklottos',
    path: 'tickets',
    kind: 'body',
    body,
  })
  await sync()
  expect(await summary()).toMatchObject({ warnings: [expect.stringContaining('2 more tickets')] })
})

test('nothing is sold in a cutoff, or in the last hour by the service’s clock', async () => {
  const approve = (id: string) =>
    core.call('payments.approve', { id, passphrase, trustPayee: true })
  const before = await balance()
  const drawAt = Date.parse((await summary()).nextDraw.at)
  await wait(drawAt - clock.now() - 90 * MINUTE)
  // From here this computer's clock is a day behind.
  ahead -= DAY
  const { id, approval } = await quote()
  expect(Math.round((Date.parse(approval.by) - clock.now()) / MINUTE)).toBe(30)

  await sandbox.control('lottery/cutoff', { minutes: 120 })
  await wait()
  await expect(approve(id)).rejects.toThrow('has ended sales')
  await expect(quote()).rejects.toThrow('has ended sales')
  expect(await summary()).toMatchObject({ isInCutoff: true })

  await sandbox.control('lottery/cutoff', { minutes: 10 })
  await wait(40 * MINUTE)
  await expect(quote()).rejects.toThrow('sales end an unpublished time before it')
  expect(await balance()).toBe(before)
  await wait(HOUR)
  expect(await quote()).toMatchObject({ state: 'quoted' })
})

test('switching off cancels its quotes and ends its traffic', async () => {
  const { id } = await quote()
  await core.call('lottery.switch', { accountId, on: false })
  expect((await core.call('payments.get', { id })).state).toBe('cancelled')
  const { length } = await requests()
  await sync()
  expect(await requests()).toHaveLength(length)
  expect(await prizeItems()).toEqual([])
})
