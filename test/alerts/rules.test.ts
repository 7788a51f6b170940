import { expect, test } from 'vitest'
import { accountRules } from '../../src/main/alerts/account-rules.ts'
import { watchContact } from '../../src/main/net/contact.ts'
import { attentionRule } from '../../src/main/payments/warnings/alerts.ts'
import { createGasWatch } from '../../src/main/payments/warnings/low-gas.ts'
import { createPaymentStore } from '../../src/main/payments/stored/store.ts'
import { chargebackRule } from '../../src/main/services/adswed/alerts.ts'
import { createDays } from '../../src/main/services/adswed/days.ts'
import { createCheckStore } from '../../src/main/services/attentium/store.ts'
import { prizeRule } from '../../src/main/services/blocklottos/lottery/alerts.ts'
import {
  creativeNews,
  invoiceNews,
  payoutNews,
  campaignNews,
  tellNews,
} from '../../src/main/services/verse/alerts/news.ts'
import { verseRules } from '../../src/main/services/verse/alerts/rules.ts'
import { createMirror } from '../../src/main/sync/mirror.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { DAY, HOUR, MINUTE, toDay, toInstant } from '../../src/shared/time.ts'
import { checkOf } from '../attentium/sample-check.ts'
import { anyRow } from '../core/parts.ts'
import { attempt, recordOf } from '../payments/records.ts'
import { accountId, openRig } from './rig.ts'

const gbp = (amount: number) => ({ amount: String(amount), currency: 'GBP' })

async function openRules() {
  const rig = await openRig()
  const { parts } = rig.run()
  return {
    ...rig,
    parts,
    /** Lets the rules run twice, so that one which repeated itself would show. */
    news: async () => {
      await rig.clock.advance(2 * MINUTE)
      return rig.told()
    },
    mirrorOf: (table) =>
      createMirror<never>(parts, {
        table,
        topic: table,
        noun: table,
        shape: anyRow,
        searchText: () => '',
      }),
    connect: (service, baseUrl: string) =>
      parts.accounts.save(
        { id: service, service, label: service },
        { baseUrl, credentials: {}, fingerprint: service },
        { surfaces: [], readOnly: false, staging: false },
      ),
  }
}

test.each([
  ['campaigns', campaignNews, 'pending_review', 'scheduled', 'Spring was approved'],
  ['campaigns', campaignNews, 'pending_review', 'rejected', 'Spring was rejected'],
  ['campaigns', campaignNews, 'paused', 'finished', 'Spring has finished'],
  ['campaigns', campaignNews, 'paused', 'live', null],
  ['creatives', creativeNews, 'draft', 'ready', 'Spring is ready'],
  ['creatives', creativeNews, 'draft', 'rejected', 'Spring was rejected'],
  ['payouts', payoutNews, 'pending', 'paid', 'The payout for 2026-04 was paid'],
  ['payouts', payoutNews, 'pending', 'failed', 'The payout for 2026-04 failed'],
  ['invoices', invoiceNews, null, 'open', 'Invoice 7 was issued'],
  ['invoices', invoiceNews, 'open', 'paid', null],
])(
  'in %s, case %#: the change is told once, and the same on a first sync is not',
  async (list, read, from, to, title) => {
    const { parts, mirrorOf, synced, news } = await openRules()
    const mirror = mirrorOf(list)
    tellNews(parts, list, mirror, read)
    const row = {
      name: 'Spring',
      period: '2026-04',
      number: '7',
      amount: gbp(5),
      spent: gbp(5),
      budget: gbp(9),
    }
    const put = (id, status, more = {}) =>
      mirror.put(accountId, { ...row, id, status, ...more } as never)
    put('old', to)
    if (from) put('x', from)
    synced(list)
    expect(await news()).toEqual([])
    put('x', to)
    put('x', to, { spent: gbp(6) })
    expect(await news()).toEqual(title ? [title] : [])
  },
)

test('pace and spend are told as they cross the line, not as they hover, pause or go stale', async () => {
  const { parts, mirrorOf, synced, news, clock, titles } = await openRules()
  parts.alerts.watch(...verseRules(parts))
  const mirror = mirrorOf('campaigns')
  const halfway = {
    starts: toInstant(clock.now() - 10 * DAY),
    ends: toInstant(clock.now() + 10 * DAY),
  }
  function spend(id: string, spent: number, status = 'live') {
    mirror.put(accountId, {
      id,
      name: id,
      status,
      budget: gbp(100),
      spent: gbp(spent),
      ...halfway,
    } as never)
    synced('campaigns')
    return news()
  }
  expect(await spend('Already', 95)).toEqual([])
  expect(await spend('Spring', 50)).toEqual([])
  expect(await spend('Spring', 66)).toEqual(['Spring is spending too fast'])
  for (const [spent, status] of [[63], [66], [66, 'paused'], [66]] as const)
    expect(await spend('Spring', spent, status)).toEqual([])
  expect(await spend('Spring', 90)).toEqual(['Spring has nearly spent its budget'])
  await spend('Spring', 50)
  expect(await titles()).toEqual([])
  clock.jump(5 * DAY)
  expect(await news()).toEqual([])
  expect(await spend('Spring', 50)).toEqual(['Spring is spending too slowly'])
})

test('a token is due at 90 days', async () => {
  const { parts, news, clock } = await openRules()
  parts.alerts.watch(...verseRules(parts))
  clock.jump(90 * DAY - HOUR)
  expect(await news()).toEqual([])
  clock.jump(HOUR)
  expect(await news()).toEqual(['The token for Main is due for rotation'])
})

test('chargebacks are rising when they are many, and twice their usual share', async () => {
  const { parts, synced, news, clock } = await openRules()
  const days = createDays(parts)
  parts.alerts.watch(chargebackRule(parts, days))
  function report(daysAgo: number, chargebacks: number) {
    const figures = { conversions: 100, chargebacks, revenue: gbp(1) }
    days.save(accountId, toDay(clock.now() - daysAgo * DAY), figures as never)
    synced('revenue')
    return news()
  }
  for (const [daysAgo, count] of [
    [10, 4],
    [0, 7],
  ])
    expect(await report(daysAgo, count)).toEqual([])
  expect(await report(0, 8)).toEqual(['Chargebacks are rising on Main'])
  for (const count of [7, 9]) expect(await report(0, count)).toEqual([])
})

test('a prize is told once, and ends with its deadline', async () => {
  const { parts, synced, news, clock, titles } = await openRules()
  const owed = []
  parts.alerts.watch(
    prizeRule(parts.db, () => owed.map((prize) => ({ accountId, prize, now: clock.now() }))),
  )
  synced('prizes')
  await news()
  const claimBy = toInstant(clock.now() + DAY)
  owed.push({ wallet: '0x1', state: 'unclaimed', amount: null, draw: 4, claimBy })
  expect(await news()).toEqual(['A lottery prize is unclaimed'])
  clock.jump(DAY)
  expect([await news(), await titles()]).toEqual([[], []])
})

test('a human check finishes with its last answer, not when its places are taken', async () => {
  const { parts, connect, news } = await openRules()
  const store = createCheckStore(parts)
  const { baseUrl } = connect('attentium', 'http://127.0.0.1:1')
  store.add(baseUrl, checkOf({ id: 'c', quantity: 2 }), null)
  const report = (answers: number) => {
    store.update('c', {
      status: 'completed',
      remaining: 0,
      missing: 0,
      answers: Array(answers).fill(null),
    })
    return news()
  }
  expect([await report(1), await report(2), await report(2)]).toEqual([
    [],
    ['A human check has finished'],
    [],
  ])
})

const paymentOf = (id: string, change: object) =>
  recordOf({ id, title: 'Banner', state: 'completed', attempts: [], settled: true, ...change })

test('a payment that needs attention is told until it is dismissed', async () => {
  const { parts, news, titles } = await openRules()
  const store = createPaymentStore(parts, () => {})
  parts.alerts.watch(attentionRule(store))
  store.add(paymentOf('p', { state: 'needs_attention' }))
  expect(await news()).toEqual(['Banner needs attention'])
  store.update('p', (record) => ({ ...record, dismissed: true }))
  expect([await news(), await titles()]).toEqual([[], []])
})

test('gas is read four times a day, only where Placard has paid, and a failed read changes nothing', async () => {
  const { parts, clock, told, titles } = await openRules()
  const asked: string[] = []
  let held: string | null = '0.05'
  async function balances({ network, address }) {
    asked.push(`${network.id} ${address}`)
    if (held === null) throw new Error('The node is down.')
    return [{ asset: network.coin, balance: { amount: held, currency: 'POL' } }]
  }
  const wallets = {
    list: () => ['0xa', '0xb'].map((address) => ({ id: address, address, label: 'Ads' })),
  }
  const gas = createGasWatch({ ...parts, wallets } as never, async () => ({ balances }) as never)
  parts.alerts.watch(gas.rule)
  gas.start()
  const store = createPaymentStore(parts, () => {})
  const attempts = [attempt('0x1', '0', Math.round(clock.now()))]
  const feePaid = { amount: '0.01', currency: 'POL' }
  store.add(paymentOf('paid', { payer: '0xa', network: 'polygon', attempts, feePaid }))
  store.add(paymentOf('quoted', { payer: '0xb', network: 'base', feePaid: null }))

  const seen = []
  for (held of ['0.05', '0.049', null, '1']) {
    await clock.advance(6 * HOUR)
    seen.push([told(), (await titles()).length])
  }
  expect(seen).toEqual([
    [[], 0],
    [['Ads is low on POL on Polygon'], 1],
    [[], 1],
    [[], 0],
  ])
  expect(asked).toEqual(Array(4).fill('polygon 0xa'))
})

test('a lost network is one alert, a service that alone is down is named, and sleep is neither', async () => {
  const { parts, connect, clock, told, titles } = await openRules()
  const origins = ['verse', 'attentium', 'blocklottos', 'adswed', 'ore'].map(
    (service, n) => connect(service, `http://127.0.0.1:${n + 1}`).baseUrl,
  )
  let failing: string[] = []
  const contact = watchContact(async ({ url }) => {
    if (failing.includes(url)) throw new PlacardError('unreachable', 'No route.')
    return { status: 200 } as never
  }, clock)
  parts.alerts.watch(...accountRules({ ...parts, contact }))
  async function poll(minutes: number, down: string[], asked = origins) {
    failing = down
    for (let minute = 0; minute < minutes; minute++) {
      for (const url of asked) await contact.http({ service: '', url }).catch(() => {})
      await clock.advance(MINUTE)
    }
    return told()
  }

  expect(await poll(1, origins)).toEqual([])
  clock.jump(8 * HOUR)
  expect([await poll(1, origins), await poll(1, [])]).toEqual([[], []])

  expect(await poll(60, origins)).toEqual(['This computer seems to be offline'])
  // The network is back, but the others have not been tried again yet.
  expect([await poll(4, [], [origins[0]]), await poll(1, []), await titles()]).toEqual([[], [], []])

  expect(await poll(4, [origins[4]])).toEqual([])
  expect(await poll(60, [origins[4]])).toEqual(['ORE cannot be reached'])
  expect([await poll(1, []), await titles()]).toEqual([[], []])
})
