import { expect, test } from 'vitest'
import { useConnectedCore } from './connected.ts'

const world = useConnectedCore({ screens: 150 })

test('a 429 that outlasts a request’s own retries does not start a long list again', async () => {
  const firstPages = async () =>
    (await world.requests('GET', '/screens')).filter(({ query }) => !query.includes('cursor='))
  const before = await firstPages()
  await world.fault({ kind: 'status', status: 429, retryAfter: 0, path: 'cursor=', times: 3 })
  await world.sync(['screens'])
  expect(await firstPages()).toHaveLength(before.length + 1)
})

test('minting after a lost reply asks for a new code, not a replay of the old one', async () => {
  const [{ accountId, venueId }] = (await world.core.call('screens.list', {})).rows
  await world.fault({ kind: 'lose-reply', method: 'POST', times: 3 })
  await expect(world.core.call('pairing.mint', { accountId, venueId })).rejects.toMatchObject({
    code: 'outcome_unknown',
  })
  await world.core.call('pairing.mint', { accountId, venueId })
  const keys = (await world.requests('POST', '/pairing')).map((each) => each.idempotencyKey)
  expect(keys).toHaveLength(4)
  expect(new Set(keys.slice(0, 3)).size).toBe(1)
  expect(keys[3]).not.toBe(keys[0])
})

test.for([
  ['screens', { venue_id: 'ven_1', status: 'offline' }],
  ['campaigns', { name: 'No', status: 'rejected', budget: { amount: 1, currency: 'GBP' } }],
  ['payouts', { period: '2999-01', status: 'failed', amount: { value: 1, currency: 'GBP' } }],
] as const)('cached %s raise no alarm once the token cannot see them', async ([topic, row]) => {
  const alarms = async () =>
    (await world.core.call('overview.attention', {})).items.filter(({ path }) =>
      path.startsWith(`/${topic}`),
    )
  await world.fault({ kind: 'body', path: `/${topic}$`, body: { data: [{ id: 'one', ...row }] } })
  await world.sync([topic])
  expect(await alarms()).toHaveLength(1)
  await world.fault({ kind: 'status', status: 403, path: `/${topic}`, times: -1 })
  await world.sync([topic])
  expect(await alarms()).toEqual([])
})
