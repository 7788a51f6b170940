import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  escrowDemand,
  oracleReply,
  orderReply,
  resultsReply,
  treasuryDemand,
  verifyReply,
} from '../../src/main/services/attentium/wire.ts'
import { costOf } from '../../src/shared/human-checks.ts'
import { fromUnits, toUnits } from '../../src/shared/money.ts'
import { vendorPage } from '../support/vendor-page.ts'

/** The first whole JSON object under a heading, less its comments. */
function example(page: string, heading: string) {
  const text = page.slice(page.indexOf(heading)).replace(/ \/\/ .*/g, '')
  const start = text.indexOf('{')
  let [end, depth] = [start, 0]
  do depth += { '{': 1, '}': -1 }[text[end++]] ?? 0
  while (depth > 0)
  return JSON.parse(text.slice(start, end))
}

test.for(['attentium-escrow', 'attentium-treasury'])(
  'reads the examples in %s',
  (name, { skip }) => {
    const page = vendorPage(name, skip)
    expect(oracleReply.parse(example(page, 'print(quote)'))).toEqual({
      bidPerSecond: '0.06',
      marketDepth: 3,
    })
    const demand = example(page, 'Response (402')
    const { amount } = demand.invoice
      ? treasuryDemand.parse(demand).invoice
      : escrowDemand.parse(demand)
    expect(amount).toBe('7.50')
    expect(verifyReply.parse(example(page, 'Response (200'))).toMatchObject({
      read_key: 'a1b2c3d4e5f6...',
      webhook_secret: 'x9y8z7w6v5u4...',
    })
    expect(resultsReply.parse(example(page, 'Response Structure'))).toMatchObject({
      status: 'in_progress',
      answers: [
        { text: expect.stringContaining('cat'), seconds: 28, at: '2024-12-20T09:30:00.000Z' },
      ],
    })
  },
)

test('our total is the server’s float product, rounded as it is on chain', async () => {
  const bid = fc.record({
    duration: fc.constantFrom(10, 30, 60),
    quantity: fc.integer({ min: 1, max: 1000 }),
    bidPerSecond: fc.bigInt(3000n, 10n ** 9n).map((units) => fromUnits(units, 6)),
  })
  await fc.assert(
    fc.property(bid, (order) => {
      const amount = order.duration * order.quantity * Number(order.bidPerSecond)
      const { total, net, fee } = costOf(order)
      expect(escrowDemand.parse({ transaction: '', campaign_id: 'a', amount }).amount).toBe(
        total.amount,
      )
      expect(toUnits(net.amount) + toUnits(fee.amount)).toBe(toUnits(total.amount))
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('answers are read in each shape the server has, and a bad one keeps its place', () => {
  const result = [
    { answer: null, actual_duration: 30, completed_at: null },
    'junk',
    { answer: 5, actualDuration: '28', completedAt: 1_734_687_000_000 },
  ]
  expect(orderReply.parse({ status: 'new_status', result, quantity: -1 })).toEqual({
    status: 'new_status',
    remaining: null,
    missing: 0,
    answers: [
      { text: null, seconds: 30, at: null },
      null,
      { text: '5', seconds: 28, at: '2024-12-20T09:30:00.000Z' },
    ],
  })
  expect(orderReply.parse({ status: 'open', result: null }).answers).toEqual([])
})

test('results say how many answers they lack, and give no length for one from the web app', () => {
  const results = [
    { answer: 'Yes', duration_seconds: 30, completed_at: null },
    { response: 'No', duration_seconds: 30, completed_at: 1_734_687_000_000 },
  ]
  expect(resultsReply.parse({ status: 'open', completed_quantity: 5, results })).toMatchObject({
    answers: [{ text: 'Yes', seconds: null }, null],
    missing: 3,
  })
  expect(orderReply.safeParse({ status: 'expired', quantity: 0 }).success).toBe(false)
})
