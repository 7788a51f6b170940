import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { verseClient } from './verse-client.ts'

const DAY = 86_400_000
const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString().slice(0, 10)
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0)
const pence = ({ value }) => Math.round(value * 100)
const gbp = (amount: number) => ({ amount, currency: 'GBP' })

let sandbox: TestSandbox
let call: ReturnType<typeof verseClient>
const books = async () => (await sandbox.control('state')).verse

beforeEach(async () => {
  sandbox = await startTestSandbox()
  call = verseClient(sandbox)
})
afterEach(() => sandbox.close())

describe('access', () => {
  test.each([
    ['ads', 'GET', '/campaigns', 200],
    ['ads', 'GET', '/screens', 403],
    ['screens', 'GET', '/payouts', 200],
    ['screens', 'POST', '/forecasts', 403],
    ['readOnly', 'GET', '/screens', 200],
    ['readOnly', 'PATCH', '/nowhere', 403],
    ['full', 'PATCH', '/nowhere', 404],
  ])('the %s token on %s %s gets %i', async (name, method, path, status) => {
    const reply = await verseClient(sandbox, sandbox.manifest.verseTokens[name])(method, path)
    expect(reply.status).toBe(status)
  })

  test('a revoked token is refused until it is restored', async () => {
    const token = sandbox.manifest.verseTokens.full
    await sandbox.control('tokens/revoke', { token })
    expect(await call('GET', '/me')).toMatchObject({
      status: 401,
      body: { error: { code: 'invalid_token' } },
    })
    await sandbox.control('tokens/restore', { token })
    expect((await call('GET', '/me')).status).toBe(200)
  })

  test('staging cannot see the live workspace', async () => {
    const staging = verseClient(sandbox, sandbox.manifest.verseTokens.staging)
    expect((await staging('GET', '/screens')).body.data).toHaveLength(4)
    expect((await staging('GET', `/campaigns/${(await books()).campaigns[0].id}`)).status).toBe(404)
  })

  test('the 51st forecast in a minute must wait, and other routes need not', async () => {
    for (let sent = 0; sent < 50; sent++) await call('POST', '/forecasts', {})
    const refused = await call('POST', '/forecasts', {})
    expect([refused.status, refused.headers.get('X-RateLimit-Limit')]).toEqual([429, '50'])
    expect((await call('GET', '/me')).headers.get('X-RateLimit-Remaining')).toBe('548')
    await sandbox.control('clock/advance', {
      ms: Number(refused.headers.get('Retry-After')) * 1000,
    })
    expect((await call('POST', '/forecasts', {})).status).toBe(422)
  })
})

test('a cursor gives every screen once, even if a row is removed between pages', async () => {
  const first = (await call('GET', '/screens')).body
  expect(Object.keys(first)).toEqual(['data', 'next_cursor'])
  await call('DELETE', `/screens/${first.data[0].id}`)
  const rest = (await call('GET', `/screens?limit=40&cursor=${first.next_cursor}`)).body
  expect(new Set([...first.data, ...rest.data].map(({ id }) => id)).size).toBe(60)
  expect(rest.next_cursor).toBeNull()
  expect((await call('GET', '/screens?cursor=junk')).status).toBe(400)
})

test('a write is replayed for 24 hours, and its key fits no other request', async () => {
  const create = (name: string) => call('POST', '/playlists', { name, items: [] }, 'key')
  const [first, second] = await Promise.all([create('Late'), create('Late')])
  expect(second).toMatchObject({ status: 201, body: first.body })
  expect((await create('Other')).status).toBe(409)
  await sandbox.control('clock/advance', { ms: DAY })
  expect((await create('Late')).body.id).not.toBe(first.body.id)
})

describe('campaigns', () => {
  test('are seeded in every status, and every report adds up to what was spent', async () => {
    const { campaigns } = await books()
    expect(new Set(campaigns.map(({ status }) => status)).size).toBe(6)
    for (const { id, spent, delivery } of campaigns) {
      for (const group of ['day', 'hour']) {
        const { totals, series } = (await call('GET', `/reporting/campaigns/${id}?group=${group}`))
          .body
        const impressions = series.map((bucket) => bucket.impressions)
        expect(totals).toMatchObject({ spend: spent, ...delivery })
        expect(sum(impressions)).toBe(delivery.impressions)
        expect(Math.min(0, ...impressions)).toBe(0)
      }
    }
  })

  test('spend only while live, and finish within budget', async () => {
    const { body } = await call('POST', '/campaigns', {
      name: 'Mince pies',
      category: 'f-and-b',
      budget: gbp(500),
      targets: { daypart: { start: '22:00', end: '02:00' } },
      creatives: [(await books()).creatives[0].id],
      schedule: { starts: inDays(2), ends: inDays(12) },
    })
    expect(Object.keys(body)).toEqual(['id', 'status', 'rate', 'forecast'])
    const path = `/campaigns/${body.id}`
    const after = async (days: number) => {
      await sandbox.control('clock/advance', { ms: days * DAY })
      const { status, spent } = (await call('GET', path)).body
      return { status, spent: spent.amount }
    }

    expect((await call('PATCH', path, { status: 'live' })).status).toBe(409)
    await sandbox.control('campaigns/review', { id: body.id, approve: true })
    expect(await after(0)).toEqual({ status: 'scheduled', spent: 0 })
    const live = await after(5)
    expect(live.status).toBe('live')
    expect((await call('PATCH', path, { budget: gbp(1) })).body.error.message).toMatch(
      /already spent/,
    )
    await call('PATCH', path, { status: 'paused' })
    expect(await after(2)).toEqual({ status: 'paused', spent: live.spent })
    await call('PATCH', path, { status: 'live' })
    const end = await after(30)
    expect(end.status).toBe('finished')
    expect(end.spent).toBeGreaterThan(450)
    expect(end.spent).toBeLessThanOrEqual(500)
  })

  test.each([
    [{ budget: gbp(10.005) }, 'budget.amount'],
    [{ creatives: ['cre_none'] }, 'creatives'],
    [{ schedule: { starts: '2030-02-02', ends: '2030-02-01' } }, 'schedule'],
    [{ colour: 'red' }, 'colour'],
  ])('refuse %j and name the field', async (changes, field) => {
    const { id } = (await call('GET', '/campaigns?status=live')).body.data[0]
    const { status, body } = await call('PATCH', `/campaigns/${id}`, changes)
    expect([status, body.error.message]).toEqual([422, expect.stringContaining(field)])
  })

  test('a forecast follows the budget until the screens are full', async () => {
    const schedule = { starts: inDays(1), ends: inDays(14) }
    const forecast = async (amount: number, targets = {}) =>
      (await call('POST', '/forecasts', { budget: gbp(amount), schedule, ...targets })).body
    const [small, large] = [await forecast(1000), await forecast(2000)]
    const narrow = await forecast(2000, {
      cities: ['leeds'],
      venue_types: ['gym'],
      daypart: { start: '07:00', end: '08:00' },
    })
    expect(large.impressions_high / small.impressions_high).toBeCloseTo(2)
    expect(large.pacing).toHaveLength(14)
    expect(narrow.impressions_high).toBeLessThan(small.impressions_low)
    expect(narrow.fill_probability).toBeLessThan(large.fill_probability)
  })
})

describe('pairing', () => {
  test('a minted code becomes a screen when a device enters it', async () => {
    const { code } = (await call('POST', '/pairing', { venue_id: 'ven_1' })).body
    expect(code).toMatch(/^0\d{5}$/)
    expect((await call('GET', `/pairing/${code}`)).body).toEqual({
      claimed: false,
      screen_id: null,
    })
    await sandbox.control('device/enter-code', { code })
    const [screen] = (await call('GET', '/screens?venue_id=ven_1')).body.data
    expect((await call('GET', `/pairing/${code}`)).body).toEqual({
      claimed: true,
      screen_id: screen.id,
    })
  })

  test("a device's code works once, and for 60 seconds", async () => {
    const claim = async (shown) =>
      (await call('POST', '/screens', { venue_id: 'ven_1', label: 'Door', ...shown })).status
    const first = await sandbox.control('device/show-code')
    const second = await sandbox.control('device/show-code')
    expect([await claim(first), await claim(first)]).toEqual([201, 409])
    await sandbox.control('clock/advance', { ms: 60_000 })
    expect(await claim(second)).toBe(410)
  })
})

test('archiving a playlist takes it off its screens', async () => {
  const [screen] = (await books()).screens
  expect((await call('DELETE', `/playlists/${screen.playlist_id}`)).status).toBe(204)
  expect((await books()).screens[0]).toEqual({ ...screen, playlist_id: null })
})

test('every payout adds up to the penny', async () => {
  const { data } = (await call('GET', '/payouts')).body
  expect(new Set(data.map(({ status }) => status))).toEqual(new Set(['paid', 'pending', 'failed']))
  for (const { id, amount } of data) {
    const { gross, fee, venues } = (await call('GET', `/payouts/${id}`)).body
    expect(sum(venues.map((venue) => pence(venue.gross)))).toBe(pence(gross))
    expect(sum(venues.map((venue) => pence(venue.net))) - pence(fee)).toBe(pence(amount))
  }
})
