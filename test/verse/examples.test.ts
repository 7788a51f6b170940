import { expect, test } from 'vitest'
import { playlistBody, wirePlaylist } from '../../src/main/services/verse/playlists/wire.ts'
import { exampleReply, vendorPage } from '../support/vendor-page.ts'
import { campaignDraft, useConnectedCore } from './connected.ts'

const world = useConnectedCore()
const gbp = (amount) => ({ amount, currency: 'GBP' })

/** Has the sandbox answer the next such request with the example from VERSE's own page. */
async function answerAsDocumented(skip, heading) {
  const [, method, path] = /^([A-Z]+)([^{]+)/.exec(heading)
  const body = exampleReply(vendorPage('verse', skip), heading)
  await world.fault({ kind: 'body', method, path: `^/v1${path}`, body })
}

async function documentedRows(skip, list: 'campaigns' | 'screens' | 'payouts') {
  await answerAsDocumented(skip, `GET/${list}`)
  await world.sync([list])
  return (await world.core.call(`${list}.list`, {})).rows
}

test('GET /reporting/campaigns/{id}', async ({ skip }) => {
  await answerAsDocumented(skip, 'GET/reporting/campaigns/{id}')
  const [{ accountId, id }] = (await world.core.call('campaigns.list', { status: 'live' })).rows
  await world.core.call('campaigns.refresh', { accountId, id })
  expect((await world.core.call('campaigns.get', { accountId, id })).delivery).toMatchObject({
    impressions: 75_200,
    scans: 258,
    spend: gbp('458.72'),
    series: [{ bucket: '2026-04-29', impressions: 10_200, scans: 32 }, { impressions: 11_400 }],
  })
})

test('POST /campaigns', async ({ skip }) => {
  await answerAsDocumented(skip, 'POST/campaigns')
  expect(
    await world.core.call('campaigns.create', await campaignDraft(world, 'Ours')),
  ).toMatchObject({
    id: 'cmp_8x29f1',
    name: 'Ours',
    status: 'pending_review',
    budget: gbp('1500.10'),
    rate: gbp('0.0061'),
  })
})

test('GET /campaigns', async ({ skip }) => {
  expect(await documentedRows(skip, 'campaigns')).toMatchObject([
    {
      status: 'live',
      budget: gbp('1500.00'),
      spent: gbp('421.18'),
      ends: '2026-05-27T23:59:59.000Z',
    },
  ])
})

test('POST /forecasts', async ({ skip }) => {
  await answerAsDocumented(skip, 'POST/forecasts')
  expect(
    await world.core.call('campaigns.forecast', await campaignDraft(world, 'Plan')),
  ).toMatchObject({
    rate: gbp('0.0061'),
    impressionsLow: 198_400,
    impressionsHigh: 241_800,
    scanRate: 0.0034,
    screensEligible: 642,
    fillProbability: 0.91,
    pacing: [{ date: '2026-05-12', impressions: 13_700 }, { impressions: 14_100 }],
  })
})

test('GET /screens', async ({ skip }) => {
  expect(await documentedRows(skip, 'screens')).toMatchObject([
    {
      venueId: 'ven_3a14b2',
      platform: 'tizen',
      status: 'online',
      lastSeenAt: '2026-05-05T17:51:09.000Z',
      sensePaired: true,
    },
  ])
})

test('POST /pairing', async ({ skip }) => {
  await answerAsDocumented(skip, 'POST/pairing')
  const minted = await world.core.call('pairing.mint', {
    accountId: world.accountId,
    venueId: 'ven_1',
  })
  expect(minted).toMatchObject({
    code: '482917',
    claimUrl: expect.stringMatching(/\/pair\/482917$/),
  })
})

test('GET /payouts', async ({ skip }) => {
  expect(await documentedRows(skip, 'payouts')).toMatchObject([
    {
      period: '2026-04',
      status: 'paid',
      amount: gbp('2841.06'),
      paidAt: '2026-05-03T09:14:00.000Z',
      venuesCount: 4,
    },
  ])
})

test('a playlist is saved with every item and field that it came with', () => {
  const items = [
    { type: 'ai_menu', template: 'brunch', duration_ms: 9000, theme: { dark: true } },
    { type: 'weather', city: 'york', duration_ms: 4000 },
    { type: 'image', url: 'https://example.com/no-asset-id.png' },
    { type: 'ad_slot', weight: 0.5 },
  ]
  const playlist = wirePlaylist.parse({ id: 'pl_1', name: 'Mixed', items })
  expect(playlist.items.map(({ type }) => type)).toEqual(['ai_menu', 'other', 'other', 'ad_slot'])
  expect(playlistBody(playlist).items).toEqual(items)
})
