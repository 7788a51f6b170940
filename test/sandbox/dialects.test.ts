import { afterAll, beforeAll, expect, test } from 'vitest'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { exampleReply, vendorPage } from '../support/vendor-page.ts'

let sandbox: TestSandbox
beforeAll(async () => {
  sandbox = await startTestSandbox({
    screens: 30,
    campaigns: 25,
    clients: 0,
    dialect: 'documented',
  })
})
afterAll(() => sandbox.close())

async function get(path: string) {
  const [{ baseUrl, credentials }] = sandbox.manifest.accounts
  const headers = { Authorization: `Bearer ${credentials.token}` }
  return JSON.parse(await (await fetch(baseUrl + path, { headers })).text())
}

test('as documented, only the lists that the page gives a cursor have one', async () => {
  expect(Object.keys(await get('/screens'))).toEqual(['data'])
  expect(await get('/campaigns')).toMatchObject({ has_more: true, next_cursor: expect.any(String) })
})

const shapeOf = (value) =>
  typeof value === 'object' && value !== null
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shapeOf(each)]))
    : typeof value

test.for(['screens', 'campaigns', 'payouts'])(
  'as documented, %s have the fields and types on the page, and no others',
  async (list, { skip }) => {
    const [example] = exampleReply(vendorPage('verse', skip), `GET/${list}`).data
    const { data } = await get(`/${list}`)
    expect(shapeOf(data.find(({ status }) => status === example.status))).toEqual(shapeOf(example))
  },
)

test('a seed always gives the same dialect, and seeds differ', async () => {
  const first = await sandbox.control('dialect/set', { dialect: 7 })
  expect(Object.keys(first).toSorted()).toEqual([
    'adswed',
    'attentium',
    'blocklottos',
    'ore',
    'verse',
  ])
  expect(await sandbox.control('dialect/set', { dialect: 8 })).not.toEqual(first)
  expect(await sandbox.control('dialect/set', { dialect: 7 })).toEqual(first)
})

test('single traits are set by name, and a wrong one changes nothing', async () => {
  const traits = { paging: 'total', largestPage: '20', times: 'epoch-seconds' }
  await sandbox.control('dialect/set', { service: 'verse', dialect: 'usual', traits })
  await expect(
    sandbox.control('dialect/set', { service: 'verse', dialect: 3, traits: { paging: 'x' } }),
  ).rejects.toThrow(/paging/)
  const page = await get('/screens?limit=100')
  expect(page.data).toHaveLength(20)
  expect(page.total).toBe(30)
  expect(page.data.find(({ status }) => status === 'online').last_seen_at).toBeCloseTo(
    Date.now() / 1000,
    -3,
  )
})
