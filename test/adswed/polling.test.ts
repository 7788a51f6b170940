import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { KEYS } from '../../src/sandbox/adswed/site.ts'
import { toUnits } from '../../src/shared/money.ts'
import { DAY, HOUR, MINUTE, toDay } from '../../src/shared/time.ts'
import { openSite } from './site.ts'

const OFFERS = /offers$/

test.for(['documented', 'live'])(
  'the %s catalogue is read in pages, then by its changes',
  async (edition) => {
    const site = await openSite({ edition, offers: 620 })
    const { call, sandbox } = site
    const list = (input = {}) => call('offers.list', { limit: 1000, ...input })
    await site.sync('offers')
    const all = await list()
    expect(all.total).toBe(620)
    expect(
      (await list({ country: 'gb', device: 'ios', minPayout: '1', search: 'LEVEL' })).rows,
    ).toEqual(
      all.rows.filter(
        ({ countries, devices, payout, name }) =>
          (countries.length === 0 || countries.includes('GB')) &&
          devices.includes('ios') &&
          Number(payout.amount) >= 1 &&
          name.includes('level'),
      ),
    )
    expect(all.rows.flatMap(({ countries }) => countries)).not.toContain('ALL')

    await sandbox.control('adswed/edit-offer', { id: 1002, name: 'Café <b>', cents: 1 })
    await sandbox.control('adswed/edit-offer', { id: 1003, withdrawn: true })
    await site.sync('offers')
    expect((await list({ search: 'cafe' })).rows).toMatchObject([
      { id: '1002', payout: { amount: '0.01' } },
    ])
    expect(
      (await site.requests(OFFERS)).map(({ query }) => query.includes('updated_since')),
    ).toEqual([false, false, true])

    await site.pass(DAY)
    await site.sync('offers')
    expect((await list()).total).toBe(619)
  },
)

test('a long catalogue keeps to ten requests an hour, across restarts and reconnecting', async () => {
  const site = await openSite({ offers: 5200 })
  const { call } = site
  await site.sync('offers')
  await site.restart()
  await site.sync('offers')
  expect(await site.requests(OFFERS)).toHaveLength(10)
  expect(await call('offers.catalogue', { accountId: site.accountId })).toMatchObject({
    isPartial: true,
    waitsUntil: expect.any(String),
  })

  await site.pass(HOUR + MINUTE)
  await site.sync('offers')
  expect((await call('offers.list', {})).total).toBe(5200)
  await call('accounts.remove', { id: site.accountId })
  site.accountId = (await call('accounts.add', site.account)).id
  await site.sync('offers')
  expect((await site.requests(OFFERS)).map(({ status }) => status)).toEqual(Array(20).fill(200))
})

test('trouble is explained, loses nothing and shows no secret', async () => {
  const site = await openSite({ approval: 'pending' })
  const { call, sandbox, account } = site
  const fault = (more) =>
    sandbox.control('faults/add', { service: 'adswed', path: 'offers', ...more })
  await expect(site.sync()).rejects.toThrow(/has not approved this site/)
  await sandbox.control('adswed/configure', { approval: 'approved' })
  const connect = (credentials) => call('accounts.add', { ...account, credentials })
  await expect(connect({ ...KEYS, siteSecret: 'mistyped-secret' })).rejects.toThrow(
    /refused the keys/,
  )
  await expect(connect({ siteKey: KEYS.siteKey })).rejects.toThrow(/Secret Key/)
  await site.sync()

  await site.pass(DAY)
  const offers = [
    { id: 1001, title: 'Unreadable', payout: 'lots' },
    { id: 7, title: 'New', payout: 0.1 + 0.2 },
  ]
  await fault({ kind: 'body', body: { offers } })
  await site.sync('offers')
  const kept = (await call('offers.list', {})).rows
  expect(kept).toMatchObject([{ id: '1001' }, { id: '7', payout: { amount: '0.30' } }])
  expect(JSON.stringify(await call('sync.status', {}))).toContain('offer 1001 (payout')

  const echo = { success: false, error: `Bad query: site_secret=${KEYS.siteSecret}` }
  for (const more of [
    { kind: 'reset' },
    { kind: 'html' },
    ...[200, 422, 500].map((status) => ({ kind: 'body', status, body: echo })),
  ]) {
    await fault(more)
    const error = await site.sync('offers').catch((thrown) => thrown)
    expect(error.message).toMatch(/^AdswedMedia/)
    expect(error.message).not.toContain(KEYS.siteSecret)
  }
  expect((await call('offers.list', {})).rows).toEqual(kept)
  const log = readFileSync(join(site.profileDir, 'logs', 'placard.log'), 'utf8')
  expect(log).toContain('A poll failed')
  expect(log).not.toContain(KEYS.siteSecret)

  // Another program has used up the site's hour.
  const query = `site_key=${KEYS.siteKey}&site_secret=${KEYS.siteSecret}`
  for (let n = 0; n < 10; n++)
    await (await fetch(`${account.baseUrl}/api/v1/offers?${query}`)).text()
  await expect(site.sync('offers')).rejects.toThrow(/slow down for 60 minutes/)
  const asked = (await site.requests(OFFERS)).length
  await site.sync('offers')
  expect(await site.requests(OFFERS)).toHaveLength(asked)
})

test('reports agree by day, offer and country', async () => {
  const { call, accountId, sandbox, clock } = await openSite()
  const { net } = (await sandbox.control('state')).adswed
  for (const groupBy of ['day', 'offer', 'country'] as const) {
    const request = { accountId, from: '2020-01-01', to: toDay(clock.now()), groupBy }
    await call('offerwall.fetchReport', request)
    const { rows, summary } = await call('offerwall.report', request)
    expect(rows.reduce((sum, row) => sum + toUnits(row.revenue.amount), 0n)).toBe(toUnits(net))
    expect(toUnits(summary.paid.amount) + toUnits(summary.pending.amount)).toBe(toUnits(net))
    expect(summary.earningsPerClick.amount).toBeCloseTo(net / summary.clicks, 4)
  }
})

test('the ledger holds the report’s revenue once, with or without postbacks', async () => {
  const site = await openSite()
  const { call, sandbox } = site
  const entries = () => site.read('SELECT category, amount FROM ledger_entries ORDER BY id')
  async function added() {
    const before = entries().length
    await site.sync('offerwall')
    const total = entries().reduce((sum, { amount }) => sum + toUnits(String(amount)), 0n)
    expect(total).toBe(toUnits((await sandbox.control('state')).adswed.net))
    return entries().slice(before)
  }
  const earned = { category: 'offerwall_revenue', amount: '2.4' }
  const lost = { category: 'chargeback', amount: '-2.4' }
  await added()
  expect(await added()).toEqual([])
  await sandbox.control('adswed/edit-offer', { id: 1001, cents: 240 })
  await sandbox.control('adswed/complete', { offerId: 1001 })
  expect(await added()).toEqual([earned])
  await sandbox.control('adswed/charge-back')
  expect(await added()).toEqual([lost])

  await sandbox.control('adswed/configure', { postbackUrl: await site.url() })
  await added()
  await sandbox.control('adswed/complete', { offerId: 1001 })
  await sandbox.control('adswed/charge-back')
  expect(await added()).toEqual([earned, lost])

  await call('accounts.remove', { id: site.accountId })
  site.accountId = (await call('accounts.add', site.account)).id
  expect(await added()).toEqual([])
})

test('images come through main, and a preview causes no impression or click', async () => {
  const site = await openSite()
  const { call, accountId, sandbox, account } = site
  const preview = async () =>
    (await call('offerwall.previewBanners', { accountId, userId: 'u', size: '300x250' })).banners[0]
  await site.sync('offers')
  expect((await preview()).dataUrl).toMatch(/^data:image\/png;base64,/)
  expect((await call('offers.image', { accountId, id: '1001' })).dataUrl).toMatch(
    /^data:image\/png/,
  )

  for (const [kind, problem] of [
    ['oversize', /larger than 1 MB/],
    ['html', /not a PNG/],
  ]) {
    await sandbox.control('faults/add', { service: 'adswed', path: '/42.png', kind })
    expect(await preview()).toMatchObject({
      dataUrl: null,
      problem: expect.stringMatching(problem),
    })
  }
  await sandbox.control('adswed/configure', {
    bannerImage: `${account.baseUrl}/api/banners/v1/impression?campaign_id=42`,
  })
  expect((await preview()).problem).toMatch(/would count/)
  expect(await site.requests(/click|impression/)).toEqual([])
})
