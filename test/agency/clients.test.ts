import { expect, test } from 'vitest'
import { campaignDraft } from '../verse/connected.ts'
import { useAgency } from './agency.ts'

const world = useAgency()
const ids = (rows) => rows.map(({ id }) => id).toSorted((a, b) => a.localeCompare(b))
const campaignsOf = async (accountId) =>
  (await world.core.call('campaigns.list', { accountId })).rows
const listing = (body) =>
  world.fault({ kind: 'body', method: 'GET', path: '^/v1/agency/clients$', body })

test('each client is an account with its own data, and the agency’s lists stay its own', async () => {
  const books = await world.books()
  const clients = await world.clients()
  expect(clients.map(({ label }) => label)).toEqual([
    'Harbour Roasters',
    'Ironworks Gym',
    'Juniper Kitchen',
  ])
  let total = books.agency.campaigns.length
  for (const { id, workspaceId, surfaces } of clients) {
    expect(ids(await campaignsOf(id))).toEqual(ids(books.clients[workspaceId].campaigns))
    expect(surfaces).not.toContain('clients')
    total += books.clients[workspaceId].campaigns.length
  }
  expect(ids(await campaignsOf(world.id))).toEqual(ids(books.agency.campaigns))
  const all = await world.core.call('campaigns.list', { sort: 'account' })
  expect(all.total).toBe(total)
  expect([all.rows[0].accountId, all.rows.at(-1).accountId]).toEqual([clients[0].id, world.id])

  const { rows } = await world.core.call('clients.list', { sort: 'discountTier', descending: true })
  expect(rows.map(({ discountTier }) => discountTier)).toEqual([0.22, 0.2, 0.12])
  expect(rows[0]).toMatchObject({ clientAccountId: clients[2].id, wallet: { currency: 'GBP' } })
})

test('a slow reply for one client, overtaken by another’s, lands under its own', async () => {
  const [first, second] = await world.clients()
  const drafts = await Promise.all(
    [first, second].map(({ id }) =>
      campaignDraft({ core: world.core, accountId: id }, 'Same name'),
    ),
  )
  await world.fault({ kind: 'delay', ms: 300, path: '^/v1/campaigns$', times: 2 })
  const before = (await world.requests()).length
  const slow = Promise.all([
    world.core.call('campaigns.create', drafts[0]),
    world.core.call('accounts.sync', { id: first.id, topics: ['campaigns'] }),
  ])
  await expect.poll(async () => (await world.requests()).length).toBeGreaterThanOrEqual(before + 2)
  await world.core.call('campaigns.create', drafts[1])
  await world.core.call('accounts.sync', { id: second.id, topics: ['campaigns'] })
  await slow

  const books = await world.books()
  for (const { id, workspaceId } of [first, second]) {
    const { campaigns } = books.clients[workspaceId]
    expect(campaigns.filter(({ name }) => name === 'Same name')).toHaveLength(1)
    expect(ids(await campaignsOf(id))).toEqual(ids(campaigns))
  }

  await world.sandbox.control('campaigns/review', {
    id: (await slow)[0].id,
    approve: false,
  })
  await world.core.call('accounts.sync', { id: first.id, topics: ['campaigns'] })
  const { items } = await world.core.call('overview.attention', {})
  expect(items.map(({ title }) => title)).toContain(`Same name (${first.label}) was rejected`)
})

test('the same write for two clients has two keys, and a retry keeps its own', async () => {
  const [first, second] = await world.clients()
  const draft = await campaignDraft({ core: world.core, accountId: first.id }, 'Lost reply')
  const before = (await world.requests()).length
  await world.fault({ kind: 'lose-reply', method: 'POST', path: '^/v1/campaigns$', times: -1 })
  await expect(world.core.call('campaigns.create', draft)).rejects.toMatchObject({
    code: 'outcome_unknown',
  })
  await world.sandbox.control('faults/clear')
  // The creative is the first client's, so this is refused, unless it were taken for the retry.
  await expect(
    world.core.call('campaigns.create', { ...draft, accountId: second.id }),
  ).rejects.toMatchObject({ code: 'service_rejected' })
  await world.core.call('campaigns.create', draft)

  const posts = (await world.requests()).slice(before).filter(({ method }) => method === 'POST')
  const byKey = Map.groupBy(posts, (post: { idempotencyKey; workspaceId }) => post.idempotencyKey)
  expect(
    [...byKey.values()].map((sent) => [...new Set(sent.map((each) => each.workspaceId))]),
  ).toEqual([[first.workspaceId], [second.workspaceId]])
  const { campaigns } = (await world.books()).clients[first.workspaceId]
  expect(campaigns.filter(({ name }) => name === 'Lost reply')).toHaveLength(1)
})

test('a bulk job across clients, an audit export and a webhook each name their own client', async () => {
  const { call } = world.core
  const clients = (await world.clients()).slice(0, 2)
  const campaigns = await Promise.all(
    clients.map(async ({ id }) => (await campaignsOf(id)).find(({ status }) => status === 'live')),
  )
  const before = (await world.requests()).length
  const job = await call('bulk.editCampaigns', { campaigns, change: { status: 'paused' } })
  await expect.poll(async () => (await call('bulk.get', { id: job.id })).done).toBe(2)
  const [{ id: accountId, workspaceId }, other] = clients
  await call('audit.startExport', { accountId, filter: {} })
  await call('ingress.configure', { publicUrl: world.sandbox.manifest.controlUrl })
  await call('webhooks.register', { accountId, subjects: ['payout'] })

  const writes = (await world.requests()).slice(before).filter(({ method }) => method !== 'GET')
  expect(Object.fromEntries(writes.map((each) => [each.path, each.workspaceId]))).toEqual({
    [`/v1/campaigns/${campaigns[0].id}`]: workspaceId,
    [`/v1/campaigns/${campaigns[1].id}`]: other.workspaceId,
    '/v1/audit/export': workspaceId,
    '/v1/webhooks': workspaceId,
  })
  expect((await call('audit.exports', { accountId: other.id })).total).toBe(0)
  expect((await call('webhooks.list', { accountId: other.id })).rows).toEqual([])
})

test('a new client can be worked for at once, and an edit renames its account', async () => {
  const created = await world.core.call('clients.create', {
    accountId: world.id,
    name: 'Zinc Bar',
    currency: 'GBP',
  })
  await world.core.call('accounts.sync', { id: created.clientAccountId })
  expect((await world.requests()).some(({ workspaceId }) => workspaceId === created.id)).toBe(true)

  await world.core.call('clients.update', {
    accountId: world.id,
    id: created.id,
    name: 'Zinc & Co',
  })
  await world.core.call('clients.update', {
    accountId: world.id,
    id: created.id,
    billingModel: 'agency-billed',
  })
  await world.sync(['clients'])
  expect((await world.core.call('clients.list', { search: 'zinc' })).rows).toMatchObject([
    { name: 'Zinc & Co', billingModel: 'agency-billed' },
  ])
  expect((await world.clients()).at(-1)).toMatchObject({
    id: created.clientAccountId,
    label: 'Zinc & Co',
  })
  await expect(
    world.core.call('clients.create', {
      accountId: created.clientAccountId,
      name: 'Nested',
      currency: 'GBP',
    }),
  ).rejects.toThrow('is not an agency')
})

test('only a whole, readable list removes a client, and never its plans', async () => {
  const clients = await world.clients()
  const [kept, ...others] = clients
  const row = { id: kept.workspaceId, name: kept.label }

  await listing({ data: [row], has_more: true })
  await expect(world.sync(['clients'])).rejects.toMatchObject({ code: 'bad_reply' })
  await listing({ data: [row, { name: 'No id' }] })
  await world.sync(['clients'])
  await listing({
    data: [
      row,
      ...others.map(({ workspaceId }) => ({ id: workspaceId })),
      { id: 'ws\r\nX: 1', name: 'Odd' },
    ],
  })
  await world.sync(['clients'])
  await world.fault({ kind: 'status', status: 403, path: '^/v1/agency/clients$' })
  await world.sync(['clients'])
  expect(await world.clients()).toEqual(clients)

  const accountId = others[0].id
  const [campaign] = await campaignsOf(accountId)
  const plan = await world.core.call('plans.save', {
    accountId,
    name: 'Autumn',
    budget: { amount: '500', currency: 'GBP' },
    targets: {},
    schedule: { starts: '2030-09-01', ends: '2030-09-30' },
  })

  await listing({ data: [row] })
  await world.sync(['clients'])
  expect(await world.clients()).toEqual([kept])
  expect(await campaignsOf(accountId)).toEqual([])
  await world.core.restart()
  const polled = (await world.core.call('sync.status', {})).rows.map((job) => job.accountId)
  expect(polled).not.toContain(accountId)
  expect((await world.core.call('accounts.previewRemoval', { id: world.id })).ownData).toContain(
    '1 plan',
  )

  await world.sync()
  expect(await world.clients()).toEqual(clients)
  expect(await campaignsOf(accountId)).toContainEqual(expect.objectContaining({ id: campaign.id }))
  expect((await world.core.call('plans.list', { accountId })).rows).toEqual([plan])
})

test('a client has no token to replace or remove, and follows the agency’s', async () => {
  const [{ id, keyedAt }] = await world.clients()
  const { agency, full } = world.sandbox.manifest.verseTokens
  await expect(world.core.call('accounts.remove', { id })).rejects.toThrow('is a client of')
  await expect(
    world.core.call('accounts.rekey', { id, credentials: { token: full } }),
  ).rejects.toThrow('is a client of')
  await expect(
    world.core.call('accounts.rekey', { id: world.id, credentials: { token: full } }),
  ).rejects.toThrow('cannot act for clients')

  const rekeyed = await world.core.call('accounts.rekey', {
    id: world.id,
    credentials: { token: agency },
  })
  expect(rekeyed.keyedAt).not.toBe(keyedAt)
  expect((await world.clients())[0].keyedAt).toBe(rekeyed.keyedAt)

  await world.core.restart()
  expect((await world.core.call('sync.status', {})).rows.map((job) => job.accountId)).toContain(id)
  await world.core.call('accounts.remove', { id: world.id })
  expect((await world.core.call('accounts.list', {})).rows).toEqual([])
  expect((await world.core.call('sync.status', {})).rows).toEqual([])
  expect(await campaignsOf(undefined)).toEqual([])
})
