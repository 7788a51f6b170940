import { expect, test } from 'vitest'
import { MAX_PLANS } from '../../src/shared/contract/reports.ts'
import { DAY } from '../../src/shared/time.ts'
import { campaignDraft, useConnectedCore } from '../verse/connected.ts'

const world = useConnectedCore()
const { call } = world
const pounds = (amount) => ({ amount, currency: 'GBP' })

test('a plan keeps its forecast until its terms change, and across a restart', async () => {
  const draft = await campaignDraft(world, 'Plan A')
  const { accountId, id } = await call('plans.save', draft)
  const { forecast } = await call('plans.forecast', { accountId, id })
  expect(forecast.pacing).toHaveLength(15)
  expect([forecast.rate, forecast.costPerThousand]).toEqual([pounds('0.0061'), pounds('6.10')])

  await world.core.restart()
  const renamed = await call('plans.save', { ...draft, id, name: 'B', budget: pounds('1500.1') })
  expect(renamed.forecast).toEqual(forecast)
  expect((await call('plans.save', { ...draft, id, budget: pounds('900') })).forecast).toBeNull()
  await call('plans.delete', { accountId, id })
  await expect(call('plans.forecast', { accountId, id })).rejects.toMatchObject({
    code: 'not_found',
  })
})

test('a forecast that arrives after its plan was edited is dropped', async () => {
  const draft = await campaignDraft(world, 'Racing')
  const { accountId, id } = await call('plans.save', draft)
  const asking = call('plans.forecast', { accountId, id })
  await call('plans.save', { ...draft, id, budget: pounds('20') })
  expect(await asking).toMatchObject({ budget: pounds('20'), forecast: null })
  await call('plans.delete', { accountId, id })
})

test('the forecast from creation is kept, with the curve that the form showed', async () => {
  const draft = await campaignDraft(world, 'Kept')
  const shown = await call('campaigns.forecast', draft)
  const { accountId, id } = await call('campaigns.create', draft)
  const ref = { accountId, id }
  expect((await call('reports.comparison', ref)).baseline).toMatchObject({
    origin: 'creation',
    termsChanged: false,
    forecast: shown,
  })
  await expect(call('reports.takeForecast', ref)).rejects.toMatchObject({ code: 'conflict' })

  await call('campaigns.update', { ...ref, budget: pounds('3000') })
  expect((await call('reports.comparison', ref)).baseline).toMatchObject({
    termsChanged: true,
    forecast: shown,
  })
})

test('a campaign created with no forecast beforehand still keeps its band', async () => {
  const draft = { ...(await campaignDraft(world, 'Blind')), budget: pounds('777') }
  const { accountId, id } = await call('campaigns.create', draft)
  const { baseline, rows } = await call('reports.comparison', { accountId, id })
  expect(baseline).toMatchObject({ origin: 'creation', forecast: { pacing: [] } })
  expect(rows.at(-1).highToDate).toBe(baseline.forecast.impressionsHigh)
})

test('a forecast taken later says so, and shows a slow campaign below its band', async () => {
  const [{ accountId, id }] = (await call('campaigns.list', { search: 'First month free' })).rows
  const ref = { accountId, id }
  expect((await call('reports.comparison', ref)).baseline).toBeNull()
  await call('reports.takeForecast', ref)
  await call('reports.fetchDelivery', ref)
  expect(await call('reports.comparison', ref)).toMatchObject({
    baseline: { origin: 'later', termsChanged: false },
    standing: { verdict: 'below', through: new Date(Date.now() - DAY).toISOString().slice(0, 10) },
  })
})

test('plans are limited in number, and their forecasts stop short of a 429', async () => {
  const { id: accountId } = await world.connect(world.sandbox.manifest.verseTokens.staging)
  const draft = { ...(await campaignDraft(world, 'Many')), accountId }
  for (let count = 0; count < MAX_PLANS; count++) await call('plans.save', draft)
  await expect(call('plans.save', draft)).rejects.toThrow('at most 6 plans')
  expect((await call('plans.list', { accountId: world.accountId })).total).toBe(0)

  const [{ id }] = (await call('plans.list', { accountId })).rows
  for (let count = 0; count < 50; count++) await call('plans.forecast', { accountId, id })
  await expect(call('plans.forecast', { accountId, id })).rejects.toMatchObject({
    code: 'rate_limited',
  })
  expect(
    (await world.requests('POST', '/forecasts')).filter(({ status }) => status === 429),
  ).toEqual([])
})
