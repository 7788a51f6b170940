import { expect, test } from 'vitest'
import { useConnectedCore } from '../verse/connected.ts'

const world = useConnectedCore()
const call = (method, input) => world.core.call(method, { accountId: world.accountId, ...input })
const live = async () => (await world.books()).campaigns.filter(({ status }) => status === 'live')

test('uses are found by reading each campaign once', async () => {
  const { campaigns } = await world.books()
  const [id] = campaigns[0].creatives
  expect(await call('creatives.uses', { id })).toEqual({ rows: [], unread: campaigns.length })
  await call('creatives.findUses', {})
  await call('creatives.findUses', {})
  const { rows, unread } = await call('creatives.uses', { id })
  const expected = campaigns.filter(({ creatives }) => creatives.includes(id))
  expect(new Set(rows.map((row) => row.id))).toEqual(new Set(expected.map((each) => each.id)))
  expect(unread).toBe(0)
  expect(await world.requests('GET', `/campaigns/${campaigns[0].id}`)).toHaveLength(1)
})

test('weights reach VERSE and become shares', async () => {
  const { id, creatives } = (await live()).find((each) => each.creatives.length === 2)
  const weigh = (a, b) =>
    call('campaigns.setWeights', { id, weights: { [creatives[0]]: a, [creatives[1]]: b } })
  await expect(weigh(0, 0)).rejects.toThrow('above 0')
  await weigh(3, 1)
  const stored = (await live()).find((each) => each.id === id).creative_weights
  expect(Object.values(stored)).toEqual([3, 1])
  const { rows } = await call('creatives.uses', { id: creatives[0] })
  expect(rows.find((row) => row.id === id)).toMatchObject({ share: 0.75, wouldPause: false })
})

test('the warning names just the campaigns that then pause, even one edited elsewhere', async () => {
  const before = await live()
  const edited = before.find((each) => each.creatives.length === 2)
  const [id] = edited.creatives
  const { baseUrl, credentials } = world.sandbox.manifest.accounts[0]
  await fetch(`${baseUrl}/campaigns/${edited.id}`, {
    method: 'PATCH',
    headers: { authorization: `Bearer ${credentials.token}` },
    body: JSON.stringify({ creatives: [id] }),
  })
  await call('creatives.findUses', { recheckLive: true })
  const warned = (await call('creatives.uses', { id })).rows.filter((row) => row.wouldPause)

  await call('creatives.delete', { id })
  const stillLive = new Set((await live()).map((each) => each.id))
  const paused = before.map((each) => each.id).filter((each) => !stillLive.has(each))
  expect(paused).toContain(edited.id)
  expect(new Set(warned.map((row) => row.id))).toEqual(new Set(paused))
  await expect(call('creatives.get', { id })).rejects.toMatchObject({ code: 'not_found' })
})
