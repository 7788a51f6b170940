import { expect, onTestFinished, test } from 'vitest'
import { startTestCore } from '../support/core.ts'
import { useAgency } from './agency.ts'

const world = useAgency({ clients: 6 })

test('audit logs that take long do not hold up a client’s campaigns', async () => {
  const clients = await world.clients()
  const sync = (id, topic) => world.core.call('accounts.sync', { id, topics: [topic] })
  await world.fault({ kind: 'hang', path: '^/v1/audit$', times: -1 })
  const before = (await world.requests()).length
  const audits = clients.map(({ id }) => sync(id, 'audit').catch(() => 'an audit log'))
  await expect.poll(async () => (await world.requests()).length).toBeGreaterThan(before)

  const campaigns = sync(clients[0].id, 'campaigns').then(() => 'campaigns')
  expect(await Promise.race([campaigns, ...audits])).toBe('campaigns')
})

test('the ledger’s reports hold up no client’s campaigns', async () => {
  const core = await startTestCore()
  onTestFinished(() => core.close())
  await world.fault({ kind: 'hang', path: '^/v1/reporting/', times: -1 })
  const before = (await world.requests()).length
  await core.call('accounts.add', await world.sandbox.control('agency/account'))
  const synced = async () =>
    (await core.call('sync.status', {})).rows.filter(
      ({ job, syncedAt }) => job === 'campaigns' && syncedAt,
    )
  const reports = async () =>
    (await world.requests()).slice(before).filter(({ path }) => path.includes('/reporting/'))
  await expect.poll(reports).not.toEqual([])
  // Sooner than a report that hangs is given up.
  await expect.poll(synced, { timeout: 14_000 }).toHaveLength(7)
})
