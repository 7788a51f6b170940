import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { parse } from 'csv-parse/sync'
import { expect, onTestFinished, test } from 'vitest'
import { MINUTE, toDay } from '../../src/shared/time.ts'
import { openSite, signed } from './site.ts'

/** The sandbox has one pair of keys. This takes any, and answers in the documented shapes alone. */
async function serveAnyKeys(date: string) {
  const figures = { clicks: 50, conversions: 4, revenue: 15.25, chargebacks: 0 }
  const report = { success: true, summary: figures, breakdown: [{ date, ...figures }] }
  const offers = { success: true, count: 0, offers: [] }
  const server = createServer((request, response) => {
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify(request.url.startsWith('/api/v1/reports') ? report : offers))
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

test('balances outlast a new secret and export exactly, and another site cannot take them', async () => {
  const site = await openSite()
  const { call } = site
  const keys = (siteSecret, siteKey = 'key-one') => ({ credentials: { siteKey, siteSecret } })
  const baseUrl = await serveAnyKeys(toDay(site.clock.now()))
  const { id } = await call('accounts.add', {
    service: 'adswed',
    label: 'Quiz',
    baseUrl,
    ...keys('old-secret'),
  })
  site.accountId = id
  function post(secret, subId, status) {
    const signature = createHash('md5').update(`${subId}t-${subId}10.50${secret}`).digest('hex')
    return site.post({ subId, transId: `t-${subId}`, reward: '10.50', status, signature })
  }
  await post('old-secret', 'ann', '1')
  await site.sync()

  await call('accounts.rekey', { id, ...keys('new-secret') })
  expect(await post('new-secret', 'ann', '1')).toBe('200 DUP')
  expect(await post('old-secret', 'bo', '2')).toMatch(/^403/)
  expect(await post('new-secret', 'bo', '2')).toBe('200 OK')
  const [unmatched] = (await call('postbacks.list', { state: 'unmatched' })).rows
  await call('postbacks.review', { accountId: id, id: unmatched.id, decision: 'apply' })
  await expect(call('accounts.rekey', { id, ...keys('its-secret', 'key-two') })).rejects.toThrow(
    /not the Public Key of “Quiz”/,
  )
  await site.sync()
  expect((await call('ledger.list', { accountId: id })).rows).toMatchObject([
    { amount: { amount: '15.25', currency: 'USD' } },
  ])

  const input = { accountId: id, sort: 'subId' }
  const file = await call('lists.export', { list: 'postbacks.balances', input })
  expect(parse(await site.download(file), { bom: true, columns: true })).toMatchObject([
    { 'Sub id': 'ann', Reward: '10.5' },
    { 'Sub id': 'bo', Reward: '-10.5' },
  ])
})

test('postbacks that keep failing their signature raise an alert, until one is accepted', async () => {
  const site = await openSite()
  async function alertsAfter(...postbacks) {
    for (const fields of postbacks) await site.post(fields)
    await site.clock.advance(MINUTE)
    return (await site.call('alerts.list', { kind: 'signatures_refused' })).rows
  }
  const stale = { ...signed('ann', 't-1', '1.00'), signature: '0'.repeat(32) }

  expect(await alertsAfter(stale, stale, { subId: 'incomplete' })).toEqual([])
  expect(await alertsAfter(stale)).toMatchObject([
    { accountId: site.accountId, body: expect.stringContaining('Secret Key') },
  ])
  expect(await alertsAfter(signed('ann', 't-1', '1.00'))).toEqual([])
})
