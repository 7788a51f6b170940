import { expect, test } from 'vitest'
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
