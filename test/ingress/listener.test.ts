import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { createDeliveries } from '../../src/main/ingress/deliveries.ts'
import { createIngress } from '../../src/main/ingress/ingress.ts'
import { createIntake } from '../../src/main/ingress/intake.ts'
import * as limits from '../../src/main/ingress/limits.ts'
import { type Route, unauthorised } from '../../src/main/ingress/route.ts'
import { openParts } from '../../src/main/open-parts.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost } from '../support/core.ts'

/** The ingress alone, with one route that credits a balance and words its own replies. */
async function setUp(hostIngress?) {
  const { host, discard } = createTestHost()
  const clock = createManualClock()
  const closing = new AbortController()
  const parts = await openParts({ ...host, ingress: hostIngress }, clock, closing.signal)
  parts.db.run('CREATE TABLE credits (key TEXT)')
  const route: Route = {
    method: 'GET',
    name: 'till',
    source: 'Till',
    whileLocked: 'hold',
    replies: { accepted: 'OK', repeat: 'DUP' },
    verify({ query }) {
      if (query.startsWith('locked')) throw new PlacardError('vault_locked', 'Locked.')
      if (query === 'junk') return unauthorised('Junk.')
      function apply() {
        parts.db.run('INSERT INTO credits VALUES (?)', query)
        if (query === 'broken') throw new Error('Broken')
        return undefined
      }
      return { accountId: null, key: query, event: 'credit', apply }
    },
  }
  const ingress = createIngress(parts, [route])
  await ingress.start()
  onTestFinished(async () => {
    closing.abort()
    await ingress.stop()
    parts.db.close()
    parts.log.close()
    discard()
  })
  const deliveries = createDeliveries(parts.db)
  const intake = createIntake(parts, deliveries)
  const take = async (query: string) => {
    const arrival = { at: clock.now(), accountId: null, signature: '', query, body: Buffer.of() }
    return (await intake.take(route, arrival)).status
  }
  const count = (outcome?) => deliveries.page({ outcome, offset: 0, limit: 1 }).total
  const status = async () => ingress.handlers['ingress.status']({})
  return { ...parts, ...ingress, clock, take, count, status }
}

const many = <T>(length: number, make: (n: number) => T) =>
  Array.from({ length }, (_, n) => make(n))

test('it is off until switched on, and a port in use is a state that clears', async () => {
  const { handlers, attention, clock, status } = await setUp()
  expect(await status()).toMatchObject({ state: 'off', url: null, host: '127.0.0.1' })

  const squatter = createServer().listen(0, '127.0.0.1')
  await once(squatter, 'listening')
  const { port } = squatter.address() as AddressInfo
  expect(await handlers['ingress.configure']({ enabled: true, port })).toMatchObject({
    state: 'failed',
    problem: expect.stringContaining(`Port ${port} is in use`),
  })
  expect(attention()).toHaveLength(1)

  await once(squatter.close(), 'close')
  await clock.advance(MINUTE)
  await expect.poll(status).toMatchObject({ state: 'listening', url: `http://127.0.0.1:${port}` })
  expect(attention()).toEqual([])
  await handlers['ingress.configure']({ enabled: false })
  await expect(fetch(`http://127.0.0.1:${port}/till`)).rejects.toThrow('fetch failed')
})

test('a route’s own write and the delivery are stored together or not at all', async () => {
  const { db, status, take, count } = await setUp({ alwaysOn: true, freePort: true })
  expect(await Promise.allSettled(['a', 'broken', 'b', 'a'].map(take))).toMatchObject([
    { value: 200 },
    { status: 'rejected' },
    { value: 200 },
    { value: 200 },
  ])
  const { url } = await status()
  const get = (query) => fetch(`${url}/till?${query}`).then(async (r) => [r.status, await r.text()])
  expect([await get('c'), await get('c'), (await get('broken'))[0]]).toEqual([
    [200, 'OK'],
    [200, 'DUP'],
    503,
  ])
  expect(db.all<{ key: string }>('SELECT key FROM credits').map(({ key }) => key)).toEqual([
    'a',
    'b',
    'c',
  ])
  expect(count()).toBe(3)
})

test('junk is cut off and bounded, and genuine deliveries pass through it', async () => {
  const { take, count, clock } = await setUp()
  const statuses = await Promise.all(many(limits.REFUSED_PER_WINDOW + 1, () => take('junk')))
  expect(statuses.slice(-2)).toEqual([401, 429])
  expect([await take('genuine'), count('refused')]).toEqual([200, 1])

  for (let minute = 0; minute < limits.REFUSED_KEPT + 5; minute++) {
    clock.jump(MINUTE)
    await take('junk')
  }
  expect([count('refused'), count('accepted')]).toEqual([limits.REFUSED_KEPT, 1])

  const held = await Promise.all(many(limits.MAX_HELD + 1, (n) => take(`locked${n}`)))
  expect(held.slice(-2)).toEqual([200, 503])
  clock.jump(4 * DAY)
  await clock.advance(10 * MINUTE)
  expect([count(), count('held')]).toEqual([limits.MAX_HELD, limits.MAX_HELD])
})

test('genuine deliveries have a rate limit of their own', async () => {
  const { take, clock } = await setUp()
  const statuses = await Promise.all(many(limits.ACCEPTED_PER_WINDOW + 1, (n) => take(`${n}`)))
  expect(statuses.slice(-2)).toEqual([200, 429])
  clock.jump(limits.RATE_WINDOW_MS)
  expect(await take(`${limits.ACCEPTED_PER_WINDOW}`)).toBe(200)
})

test('an endless body is refused part way, and a dropped one harms nothing', async () => {
  const { status } = await setUp({ alwaysOn: true, freePort: true })
  const { port, url } = await status()
  const head = 'GET /till?big HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n'
  const dropped = connect(port, '127.0.0.1')
  dropped.write(`${head}5\r\nab`, () => dropped.destroy())
  const endless = connect(port, '127.0.0.1')
  endless.write(`${head}fffffff\r\n${'x'.repeat(limits.MAX_BODY_BYTES + 1)}`)
  expect(String((await once(endless, 'data'))[0])).toMatch(/^HTTP\/1.1 413/)
  endless.destroy()
  expect(await (await fetch(`${url}/till?big`)).text()).toBe('OK')
})
