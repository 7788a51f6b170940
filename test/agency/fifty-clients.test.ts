import { expect, test } from 'vitest'
import { useAgency } from './agency.ts'

const world = useAgency({ clients: 50 })
const jobs = async () => (await world.core.call('sync.status', {})).rows
const accountItems = async () =>
  (await world.core.call('overview.attention', {})).items.filter(({ id }) =>
    id.startsWith('account:'),
  )

/** What the schedule will ask for, from each job's planned rest. */
async function pollsPerMinute() {
  const planned = (await jobs()).filter(({ syncedAt, nextAt }) => syncedAt && nextAt)
  expect(planned.length).toBeGreaterThanOrEqual(150)
  return planned.reduce(
    (sum, job) => sum + 60_000 / (Date.parse(job.nextAt) - Date.parse(job.syncedAt)),
    0,
  )
}

test('fifty clients sync with no 429', async () => {
  const books = await world.books()
  expect(await world.clients()).toHaveLength(50)
  const all: { campaigns }[] = [books.agency, ...Object.values(books.clients)]
  expect((await world.core.call('campaigns.list', {})).total).toBe(
    all.flatMap(({ campaigns }) => campaigns).length,
  )
  expect((await world.requests()).filter(({ status }) => status === 429)).toEqual([])
})

test('their polling takes a small part of the limit, also while on screen', async () => {
  const idle = await pollsPerMinute()
  await world.core.call('sync.watch', { topics: ['campaigns'] })
  const watched = await pollsPerMinute()
  expect(idle).toBeLessThan(40)
  expect(watched).toBeGreaterThan(idle)
  expect(watched).toBeLessThan(90)
})

test('trouble with all of them is one item, and they do not hurry back', async () => {
  await world.fault({ kind: 'html', path: '^/v1/campaigns$', times: -1 })
  const began = Date.now()
  await expect(world.sync(['campaigns'])).rejects.toMatchObject({ code: 'bad_reply' })
  expect(await accountItems()).toMatchObject([{ title: 'Northlight Media is not syncing' }])
  const failed = (await jobs()).filter(({ error, accountId }) => error && accountId !== world.id)
  expect(failed).toHaveLength(50)
  expect(Math.min(...failed.map(({ nextAt }) => Date.parse(nextAt)))).toBeGreaterThan(
    began + 59_000,
  )

  await world.sandbox.control('faults/clear')
  await world.sandbox.control('tokens/revoke', { token: world.sandbox.manifest.verseTokens.agency })
  await expect(world.sync()).rejects.toMatchObject({ code: 'token_refused' })
  expect(await accountItems()).toMatchObject([{ title: 'Northlight Media needs a new token' }])
  expect(await world.clients()).toHaveLength(50)
})
