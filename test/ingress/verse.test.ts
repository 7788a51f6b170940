import * as fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { PASSPHRASE } from '../support/core.ts'
import { scan } from '../vault/scan.ts'
import { useConnectedCore } from '../verse/connected.ts'
import { hmac, post, verseHeader } from './sending.ts'

const SECRET = 'whsec_pasted_5e1f0c'
const world = useConnectedCore()
const { call } = world
const control = (action: string, body?: object) => world.sandbox.control(action, body)
const deliveries = async (input = {}) => (await call('deliveries.list', input)).rows
const event = (id: string, type = 'invoice.paid') => JSON.stringify({ id, type })
let base = ''

const send = (body: string, header = verseHeader(SECRET, body), accountId = world.accountId) =>
  post(`${base}/verse/${accountId}`, { 'x-verse-signature': header }, body)

beforeAll(async () => {
  world.core.host.ingress = { alwaysOn: true, freePort: true }
  await world.core.restart()
  const { url, port } = await call('ingress.status', {})
  base = url
  await call('ingress.configure', { port })
  world.core.host.ingress.freePort = false
  await call('webhooks.addSecret', { accountId: world.accountId, secret: ` ${SECRET}\n` })
})

test('a lost reply to registering is asked for again under its key, even after a restart', async () => {
  const register = () => call('webhooks.register', { accountId: world.accountId })
  await expect(register()).rejects.toThrow('Set a public URL')
  await call('ingress.configure', { publicUrl: `${base}/` })
  await world.fault({ path: '^/v1/webhooks$', kind: 'lose-reply', times: 3 })
  await expect(register()).rejects.toMatchObject({ code: 'outcome_unknown' })
  await world.core.restart()

  const endpoint = await register()
  expect(endpoint.url).toBe(`${base}/verse/${world.accountId}`)
  expect(endpoint.events).toHaveLength(20)
  await expect(register()).rejects.toMatchObject({ code: 'conflict' })
  // A second endpoint at VERSE would get a copy.
  expect((await control('webhooks/send', { type: 'scan.recorded' })).ids).toHaveLength(1)
  expect(await deliveries()).toMatchObject([{ outcome: 'accepted', event: 'scan.recorded' }])
  const [{ secret }] = await control('webhooks/sent')
  expect(Object.values(scan(world.core.host.profileDir, { secret, SECRET })).flat()).toEqual([])
})

test('an event causes a fetch, and a repeat is counted once', async () => {
  const { ids } = await control('screens/set-status', { count: 1, status: 'offline' })
  const screen = () => call('screens.get', { accountId: world.accountId, id: ids[0] })
  await expect.poll(screen).toMatchObject({ status: 'offline' })

  const [{ reference }] = await deliveries({ search: 'screen.offline' })
  await world.core.restart()
  await control('webhooks/repeat', { id: reference })
  expect(await deliveries({ search: reference })).toMatchObject([{ times: 2 }])
  const sent = (await control('webhooks/sent')).find(({ id }) => id === reference)
  expect(sent.answers).toEqual([200, 200])
})

test('a burst becomes one fetch, and what an event claims is not believed', async () => {
  const [{ id, status }] = (await call('payouts.list', { status: 'paid' })).rows
  const before = (await world.requests('GET', '/payouts')).length
  const claim = (n) => JSON.stringify({ id: `b${n % 20}`, type: 'payout.failed', data: { id } })
  const statuses = await Promise.all(Array.from({ length: 40 }, (_, n) => send(claim(n))))
  expect(new Set(statuses)).toEqual(new Set([200]))
  expect((await deliveries({ search: 'payout.failed' })).map(({ times }) => times)).toEqual(
    Array(20).fill(2),
  )
  await expect.poll(() => world.requests('GET', '/payouts')).toHaveLength(before + 1)
  expect(await call('payouts.get', { accountId: world.accountId, id })).toMatchObject({ status })
})

test('the raw bytes are verified, whatever they hold', async () => {
  const spaced = '{ "id" : "evt_é",\r\n "type":"brand.new" }'
  expect(await send(spaced)).toBe(200)
  expect(await send(JSON.stringify(JSON.parse(spaced)), verseHeader(SECRET, spaced))).toBe(401)
  expect(await send('not json')).toBe(200)
  const [t, v1] = verseHeader(SECRET, event('evt_two')).split(',')
  expect(await send(event('evt_two'), `v1=${'0'.repeat(64)}, ${v1}, ${t}`)).toBe(200)
})

test('each refusal says why', async () => {
  const body = event('evt_refused')
  const other = await world.connect(world.sandbox.manifest.verseTokens.staging)
  const cases: [() => Promise<number>, number, string][] = [
    [() => send(body, verseHeader('whsec_other', body)), 401, 'matches no stored secret'],
    [() => send(body, verseHeader(SECRET, body, Date.now() - 6 * MINUTE)), 401, 'replay'],
    [() => send(body, verseHeader(SECRET, body, Date.now() + 6 * MINUTE)), 401, 'replay'],
    [() => send(body, undefined, other.id), 401, 'no signing secret'],
    [() => send(body, undefined, 'acc_nobody'), 404, 'no connected account'],
    [() => send('x'.repeat(256 * 1024 + 1)), 413, '256 KB'],
    [() => post(`${base}/rpc/accounts.list`, {}, '{}'), 404, 'Nothing is served'],
    [
      async () => (await fetch(`${base}/verse/${world.accountId}`)).status,
      404,
      'Nothing is served',
    ],
  ]
  for (const [attempt, status, reason] of cases) {
    expect(await attempt()).toBe(status)
    expect(await deliveries({ outcome: 'refused', search: reason })).not.toEqual([])
  }
  expect(await deliveries({ search: 'evt_refused' })).toEqual([])
})

test('a malformed signature header gets 401', async () => {
  const body = event('evt_malformed')
  const t = Math.floor(Date.now() / 1000)
  const mac = hmac(SECRET, `${t}.${body}`)
  const piece = fc.oneof(
    fc.constantFrom('t=', `t=${t}`, 't=NaN', 't=1e99', 'v1=', 'v1', '=', `v0=${mac}`, `v1=${mac}0`),
    fc.nat(63).map((length) => `v1=${mac.slice(0, length)}`),
    fc.constant(`v1=${'é'.repeat(64)}`),
    fc.string(),
  )
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), async (pieces) => {
      expect(await send(body, pieces.join(','))).toBe(401)
    }),
    { seed: 4, numRuns: 150 },
  )
  expect(await send(body)).toBe(200)
})

test('while the vault is locked VERSE is asked to try again, and its retry is taken', async () => {
  world.core.secrets.clear()
  await world.core.restart()
  expect(await send(event('evt_locked'), 'junk')).toBe(401)
  const { ids } = await control('webhooks/send', { type: 'invoice.issued' })
  await call('vault.unlock', { passphrase: PASSPHRASE })
  await control('clock/advance', { ms: 31_000 })
  await control('webhooks/retry')
  const sent = (await control('webhooks/sent')).find(({ id }) => id === ids[0])
  expect(sent.answers).toEqual([503, 200])
})

test('a delivery’s age is judged by VERSE’s clock, and asked for again until that is known', async () => {
  await control('clock/advance', { ms: DAY })
  await world.fault({ kind: 'reset', times: -1 })
  await world.core.restart()
  const signedAt = (at: number) =>
    send(event(`evt_${at}`), verseHeader(SECRET, event(`evt_${at}`), at))
  expect(await signedAt(Date.now() + DAY)).toBe(503)
  await control('faults/clear')
  await world.sync(['payouts'])
  expect(await signedAt(Date.now() + DAY)).toBe(200)
  expect(await signedAt(Date.now())).toBe(401)
})

test('a forgotten secret opens nothing', async () => {
  const [pasted] = (await call('webhooks.list', {})).rows
  await call('webhooks.forget', pasted)
  expect(await send(event('evt_late'))).toBe(401)
})
