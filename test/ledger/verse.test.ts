import { expect, test } from 'vitest'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { figuresOf, sum, useWorld } from './world.ts'

const world = useWorld({ screens: 4, clients: 2 })
const { call, control, connect, entries, figures } = world
const tokens = () => world.sandbox.manifest.verseTokens
const books = async () => (await control('state')).verse
const fault = (path, more) => control('faults/add', { service: 'verse', path, ...more })
const sync = () => call('accounts.sync', { id })
let id

async function reportedIn(month) {
  const { baseUrl } = world.sandbox.manifest.accounts[0]
  const date = new Date(month)
  const to = new Date(date.setUTCMonth(date.getUTCMonth() + 1, 0)).toISOString().slice(0, 10)
  const amounts = []
  for (const campaign of (await books()).campaigns) {
    const url = `${baseUrl}/reporting/campaigns/${campaign.id}?from=${month}-01&to=${to}`
    const reply = await fetch(url, { headers: { authorization: `Bearer ${tokens().readOnly}` } })
    amounts.push((await reply.json()).totals.spend.amount)
  }
  return sum(amounts)
}

test('without reports spend is shared by time, and reports then put it in its month', async () => {
  await fault('^/v1/reporting', { kind: 'status', status: 403, times: -1 })
  id = await connect(tokens().full)
  expect(await figures()).toEqual(figuresOf(await books()))
  expect((await entries({ search: 'month estimated' })).total).toBeGreaterThan(0)

  await control('faults/clear')
  await world.pass(33 * DAY)
  await sync()
  const category = 'campaign_spend'
  const { months } = await call('ledger.summary', { category })
  expect(months.length).toBeGreaterThan(2)
  for (const { id: month } of months) {
    expect((await figures({ category, from: month, to: month })).spend).toBe(
      await reportedIn(month),
    )
  }
  expect(await figures()).toEqual(figuresOf(await books()))
})

test('a second token, a restart and connecting again add nothing', async () => {
  const { total } = await entries()
  const second = await connect(tokens().readOnly, 'Second')
  expect((await entries({ accountId: second })).total).toBe(total)
  for (const each of [id, second]) await call('accounts.remove', { id: each })
  await world.core.restart()
  expect((await entries()).rows[0]).toMatchObject({ client: 'Second', path: null })

  id = await connect(tokens().full, 'Again')
  const after = await entries()
  expect(after.total).toBe(total)
  expect(after.rows[0]).toMatchObject({ accountId: id, path: expect.stringContaining(id) })
  expect((await call('ledger.summary')).clients).toMatchObject([{ name: 'Again' }])
})

test('a payout that fails after being paid is taken back by a new entry', async () => {
  const { payouts } = await books()
  const paid = payouts.findLast(({ status }) => status === 'paid')
  const data = payouts.map((each) => (each === paid ? { ...each, status: 'failed' } : each))
  await fault('^/v1/payouts$', { kind: 'body', body: { data } })
  await sync()
  const [reversal, first] = (await entries({ search: `payout ${paid.period}` })).rows
  expect(reversal).toMatchObject({ revises: first.id, day: paid.paid_at.slice(0, 10) })
  expect(reversal.amount.amount).toBe(`-${first.amount.amount}`)
  await sync()
  expect(await figures()).toEqual(figuresOf(await books()))
})

test('staging is kept apart, though its payouts have the same ids', async () => {
  const accountId = await connect(tokens().staging, 'Staging')
  expect(await figures()).toEqual(figuresOf(await books()))
  expect(await figures({ staging: true })).toEqual(figuresOf((await books()).staging))
  expect(await figures({ accountId })).toEqual(await figures({ staging: true }))
})

test('entries outlive a deleted campaign and a lost scope', async () => {
  const before = await figures()
  const finished = (await books()).campaigns.find(({ status }) => status === 'finished')
  await call('campaigns.delete', { accountId: id, id: finished.id })
  await fault('^/v1/payouts', { kind: 'status', status: 403, times: -1 })
  await sync()
  expect(await figures()).toEqual(before)
  expect(figuresOf(await books()).spend).toBeLessThan(before.spend)
})

test('an agency’s client, also connected directly, counts once and its invoices not at all', async () => {
  await world.pass(MINUTE)
  await sync()
  const before = (await figures()).spend
  await connect(tokens().agency, 'Agency')
  const { agency, clients } = await books()
  const [workspaceId] = Object.keys(clients)
  const accountId = await connect((await control('tokens/issue', { workspaceId })).token, 'Direct')

  expect((await call('invoices.list')).total).toBeGreaterThan(0)
  expect(await figures({ accountId })).toEqual(figuresOf(clients[workspaceId]))
  const spends = [agency, ...Object.values(clients)].map((each) => figuresOf(each).spend)
  expect((await figures()).spend).toBe(spends.reduce((a, b) => a + b, before))
  expect((await call('ledger.summary')).clients).toHaveLength(4)
})

test('where `/me` names no workspace, a payout is told by its figures', async () => {
  const paid = { id: 'pay_2019_01', period: '2019-01', status: 'paid' }
  const show = async (value) => {
    const data = [{ ...paid, paid_at: '2019-02-03T09:00:00Z', amount: { value, currency: 'EUR' } }]
    await control('faults/clear')
    await fault('^/v1/me$', { kind: 'body', body: {}, times: -1 })
    await fault('^/v1/payouts$', { kind: 'body', body: { data }, times: -1 })
  }
  await call('accounts.remove', { id })
  await show(10)
  const both = [await connect(tokens().screens), await connect(tokens().readOnly)]
  await show(12)
  for (const each of both) await call('accounts.sync', { id: each, topics: ['payouts'] })
  expect((await figures({ currency: 'EUR' })).income).toBe(sum([12]))
})
