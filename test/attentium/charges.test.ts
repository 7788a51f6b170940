import { base58 } from '@scure/base'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { neverSpent } from '../../src/main/services/attentium/charges.ts'
import { effectOn } from '../../src/main/services/attentium/escrow-transaction.ts'
import { type Check, isDue, withReport } from '../../src/main/services/attentium/progress.ts'
import { HOUR, MINUTE, toInstant } from '../../src/shared/time.ts'
import { checkOf } from './sample-check.ts'

const CENT = 10_000n

test.each<[string, number | null, (number | null)[], number[]]>([
  // The status, the free places, each answer's seconds, and the cents unspent now, soon and at last.
  ['expired', 3, [10, 4], [30, 36, 36]],
  ['expired', 4, [2, 9, 3], [40, 41, 41]],
  ['expired', 1, [10, 10], [0, 0, 30]],
  ['expired', null, [10, 10], [0, 0, 30]],
  ['completed', 0, [1, 2, 3, 0, null], [0, 24, 24]],
  ['completed', 0, [10, 10, 10, 10, 25], [-15, -15, -15]],
  ['completed', 0, [1, 1], [0, 0, 48]],
  ['open', 3, [1, 1], [0, 0, 0]],
  ['rejected_tos', 5, [], [0, 0, 0]],
  ['new_status', 5, [], [0, 0, 0]],
])('%s with %s free and answers of %j s leaves %j cents', (status, remaining, lengths, cents) => {
  const answers = lengths.map((seconds) => ({ seconds, at: null }))
  let current = checkOf()
  const unspent = [HOUR, HOUR + 10 * MINUTE, 48 * HOUR].map((now) => {
    current = withReport(current, { status, remaining }, answers, now)
    return Number(neverSpent(current) / CENT)
  })
  expect(unspent).toEqual(cents)
})

test('whatever workers do and whenever it is polled, what they earn is never offered', async () => {
  const step = fc.record({
    event: fc.constantFrom('take', 'take', 'answer', 'answer', 'reject', 'leave', 'wait', 'expire'),
    seconds: fc.integer({ min: 0, max: 10 }),
    polls: fc.boolean(),
  })
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const order = { status: 'open', remaining: 5 }
    const answers: { seconds: number; at: string }[] = []
    let [now, working, earned, rejected, mostOffered] = [HOUR, 0, 0n, 0, 0n]
    let current = checkOf()
    function poll() {
      current = withReport(current, order, answers, now)
      if (neverSpent(current) > mostOffered) mostOffered = neverSpent(current)
    }
    function reopen(places: number) {
      if (places > 0) Object.assign(order, { status: 'open', remaining: order.remaining + places })
    }
    function sweep() {
      reopen(working)
      working = 0
      now += 10 * MINUTE
    }
    for (const { event, seconds, polls } of steps) {
      if (event === 'take' && order.status === 'open') {
        working += 1
        if (--order.remaining === 0) order.status = 'in_progress'
      } else if (event === 'wait') sweep()
      else if (event === 'expire' && order.status === 'open' && working === 0) {
        order.status = 'expired'
      } else if (working > 0 && ['answer', 'reject', 'leave'].includes(event)) {
        working -= 1
        if (event !== 'leave') {
          answers.push({ seconds, at: toInstant(now) })
          if (order.remaining === 0) order.status = 'completed'
          // Between the answer and its quality check.
          if (polls) poll()
        }
        if (event === 'answer') earned += BigInt(seconds || 10) * CENT
        else reopen(1)
        if (event === 'reject') rejected += 1
      }
      if (polls) poll()
    }
    sweep()
    if (order.status === 'open') order.status = 'expired'
    poll()
    sweep()
    poll()

    expect(mostOffered + earned).toBeLessThanOrEqual(50n * CENT)
    expect(current).toMatchObject({ isFinal: true, rejected })
    if (rejected === 0) expect(neverSpent(current) + earned).toBe(50n * CENT)
  })
  await fc.assert(property, { seed: 13, numRuns: 1000 })
})

const at = (hours: number) => ({ checkedAt: toInstant(hours * HOUR), unchangedSince: 0 })

test.each<[Partial<Check>, boolean]>([
  [{ status: 'completed', answered: 5, checkedAt: toInstant(99 * HOUR) }, true],
  [{ status: 'completed', answered: 5, ...at(1) }, true],
  [{ status: 'expired', isFinal: true, ...at(49) }, false],
  [{ status: 'expired', ...at(99), unchangedSince: 99 * HOUR }, true],
  [{ status: 'open', ...at(49) }, true],
  [{ status: 'open', ...at(99) }, false],
  [{ status: 'open', ...at(150) }, true],
])('%o is polled again: %s', (change, due) => {
  expect(isDue(checkOf(change), 100 * HOUR)).toBe(due)
})

const WITHDRAW_FOUR = Buffer.from('5154e280f52f60680400000000000000', 'hex')

test.each([
  ['a payment to an answerer', 'router', 3, '', 0n],
  ['a withdrawal through another program', 'wallet', 3, '', 2n],
  ['a withdrawal that a deposit hides', 'wallet', 5, base58.encode(WITHDRAW_FOUR), 4n],
])('%s is told from its transaction', (_name, signer, after, data, withdrawn) => {
  const holding = (amount: number) => [
    { accountIndex: 2, uiTokenAmount: { amount: String(amount) } },
  ]
  const message = {
    header: { numRequiredSignatures: 1 },
    accountKeys: [signer, 'wallet'],
    instructions: [{ accounts: [2], data }],
  }
  const meta = {
    preTokenBalances: holding(5),
    postTokenBalances: holding(after),
    loadedAddresses: { writable: ['held'] },
  }
  const escrow = { wallet: 'wallet', tokenAccount: 'held' }
  expect(effectOn(escrow, { transaction: { message }, meta })).toEqual({
    change: BigInt(after - 5),
    withdrawn,
  })
})
