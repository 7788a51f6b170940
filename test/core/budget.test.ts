import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { createBudgets } from '../../src/main/net/budget.ts'
import { LANES } from '../../src/main/net/lanes.ts'
import { scratchParts } from './parts.ts'

const TWO_A_MINUTE = [{ requests: 2, perMs: 60_000 }]

test('no pattern of requests and restarts exceeds any limit', async () => {
  const parts = scratchParts()
  const limits = [
    { requests: 5, perMs: 1000 },
    { requests: 12, perMs: 8000 },
  ]
  const step = fc.record({ burst: fc.nat(9), pause: fc.nat(3000), restart: fc.boolean() })
  let run = 0
  await fc.assert(
    fc.property(fc.array(step, { minLength: 3, maxLength: 10 }), async (steps) => {
      const key = `run ${run++}`
      const sent = []
      let life = new AbortController()
      let budget = createBudgets(parts)(key, limits)
      for (const { burst, pause, restart } of steps) {
        for (let n = 0; n < burst; n++) {
          budget.take('list', life.signal).then(
            () => sent.push(parts.clock.now()),
            () => {},
          )
        }
        await parts.clock.advance(pause)
        if (!restart) continue
        life.abort()
        life = new AbortController()
        budget = createBudgets(parts)(key, limits)
      }
      life.abort()
      for (const { requests, perMs } of limits) {
        sent.slice(requests).forEach((at, index) => expect(at - sent[index]).toBeGreaterThan(perMs))
      }
      expect(sent.length).toBeGreaterThanOrEqual(Math.min(5, steps[0].burst))
    }),
    { seed: 7, numRuns: 60 },
  )
})

test('a click goes ahead of polls that were waiting first', async () => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', [{ requests: 1, perMs: 1000 }])
  const order = []
  for (const lane of ['list', 'list', 'click'] as const) {
    void budget.take(lane).then(() => order.push(lane))
  }
  await parts.clock.advance(5000)
  expect(order).toEqual(['list', 'click', 'list'])
})

test('lanes are served in their order, whichever came first', async () => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', [{ requests: 1, perMs: 1000 }])
  await budget.take('click')
  const order = []
  for (const lane of LANES.toReversed()) void budget.take(lane).then(() => order.push(lane))
  await parts.clock.advance(10_000)
  expect(order).toEqual(['urgent', 'click', 'watch', 'change', 'list', 'history'])
})

test('each lane leaves room for those above it', async () => {
  const parts = scratchParts()
  const sent = {}
  for (const lane of LANES) {
    const budget = createBudgets(parts)(lane, [{ requests: 100, perMs: 60_000 }])
    const takes = Array.from({ length: 101 }, () => budget.take(lane))
    sent[lane] = 0
    for (const take of takes) take.then(() => sent[lane]++).catch(() => {})
  }
  await parts.clock.advance(0)
  expect(sent).toEqual({ urgent: 100, click: 99, watch: 95, change: 90, list: 90, history: 80 })
})

test.each([
  ['change', { change: 180, list: 9, history: 9 }],
  ['urgent', { urgent: 198 }],
] as const)('behind a long %s queue, lower lanes get their share', async (busy, expected) => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', [{ requests: 1000, perMs: 60_000 }])
  budget.pause(1000)
  const order = []
  for (const lane of [busy, 'list', 'history'] as const) {
    for (let n = 0; n < 200; n++) void budget.take(lane).then(() => order.push(lane))
  }
  await parts.clock.advance(1000)
  const turns = Map.groupBy(order.slice(0, 198), (lane) => lane)
  expect(Object.fromEntries([...turns].map(([lane, all]) => [lane, all.length]))).toEqual(expected)
})

test('polls leave a reserve, so a click does not wait for them', async () => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', [{ requests: 100, perMs: 60_000 }])
  let polls = 0
  for (let n = 0; n < 100; n++) void budget.take('list').then(() => polls++)
  await parts.clock.advance(0)
  await budget.take('click')
  expect(polls).toBe(90)
})

test('a click is refused at once when the wait is long, also after a restart', async () => {
  const parts = scratchParts()
  createBudgets(parts)('key', TWO_A_MINUTE).pause(45_000)
  await expect(createBudgets(parts)('key', TWO_A_MINUTE).take('click')).rejects.toMatchObject({
    code: 'rate_limited',
    message: expect.stringContaining('45 seconds'),
  })
  await createBudgets(parts)('another key', TWO_A_MINUTE).take('click')
})

test('setting the clock back a day does not block requests for a day', async () => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', TWO_A_MINUTE)
  await budget.take('click')
  await budget.take('click')
  parts.clock.jump(-86_400_000)
  let isSent = false
  void budget.take('list').then(() => (isSent = true))
  await parts.clock.advance(59_000)
  expect(isSent).toBe(false)
  await parts.clock.advance(3000)
  expect(isSent).toBe(true)
})

test.each([20 * 60_000, 3 * 86_400_000])(
  'a pause made while the clock was %i ms ahead does not come back with a restart',
  async (aheadMs) => {
    const roomy = [{ requests: 10, perMs: 60_000 }]
    const parts = scratchParts()
    const budget = createBudgets(parts)('key', roomy)
    parts.clock.jump(aheadMs)
    await budget.take('click')
    budget.pause(20_000)
    parts.clock.jump(-aheadMs)
    expect(budget.freeIn()).toBe(20_000)
    await parts.clock.advance(20_000)
    await budget.take('click')
    expect(createBudgets(parts)('key', roomy).freeIn()).toBe(0)
  },
)

test('a pause made while the clock was days ahead ends when the clock is put right', () => {
  const parts = scratchParts()
  const budget = createBudgets(parts)('key', TWO_A_MINUTE)
  parts.clock.jump(3 * 86_400_000)
  budget.pause(20_000)
  parts.clock.jump(-3 * 86_400_000)
  expect(budget.freeIn()).toBe(0)
})
