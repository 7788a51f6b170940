import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Sighting } from '../../src/main/payments/networks/driver.ts'
import { type PaymentEvent, transition } from '../../src/main/payments/lifecycle/machine.ts'
import { isDisplacedBy, isOwed, observe } from '../../src/main/payments/lifecycle/observe.ts'
import { advance, canRetry, isOpen } from '../../src/main/payments/lifecycle/record.ts'
import type { PaymentRecord } from '../../src/main/payments/stored/schema.ts'
import type { PaymentState } from '../../src/shared/contract/payments.ts'
import { DAY } from '../../src/shared/time.ts'

const RUNS = { seed: 6, numRuns: 600 }
const SEND_BY = 10
const events = fc.constantFrom<PaymentEvent>(
  'refuse',
  'cancel',
  'sign',
  'send',
  'land',
  'unland',
  'void',
  'deliver',
  'strand',
  'retry',
  'resend',
  'recall',
  'doubt',
)

test('in any order of events, a payment is signed at most once and delivered only once confirmed', async () => {
  await fc.assert(
    fc.property(fc.array(events, { maxLength: 60, size: 'max' }), (sequence) => {
      const path: PaymentState[] = ['quoted']
      for (const event of sequence) {
        const next = transition(path.at(-1)!, event)
        if (next) path.push(next)
      }
      const [, first = 'refused', ...rest] = path
      expect(['signed', 'refused', 'cancelled']).toContain(first)
      const banned = (state: string) => first === 'refused' || /quoted|signed|refused/.test(state)
      expect(rest.filter(banned)).toEqual([])
      expect(path.join()).not.toMatch(/(?<!confirmed),completed/)
    }),
    RUNS,
  )
})

const signed = {
  state: 'signed',
  network: 'polygon',
  attempts: [{ raw: '0x02', hash: '0xabc', slot: '0', signedAt: 0 }],
  steps: [],
  sendBy: SEND_BY,
  landedHash: null,
  settled: false,
  result: null,
} as unknown as PaymentRecord

const fee = { amount: '0.01', currency: 'POL' }
const mined = (succeeded: boolean, depth = 1): Sighting => ({
  seen: 'mined',
  hash: '0xabc',
  succeeded,
  depth,
  fee,
})
const see = (record: PaymentRecord, sighting: Sighting, now = 0) =>
  observe(record, sighting, { now, confirmations: 3 })

const happenings = fc.constantFrom<Sighting | 'deliver' | 'strand' | 'retry'>(
  { seen: 'nowhere' },
  { seen: 'waiting' },
  { seen: 'superseded' },
  mined(true),
  mined(true, 2),
  mined(true, 3),
  mined(false),
  mined(false, 3),
  'deliver',
  'strand',
  'retry',
)

function play(record: PaymentRecord, happening: Sighting | PaymentEvent, now: number) {
  if (typeof happening !== 'string') return record.settled ? record : see(record, happening, now)
  if (happening === 'retry') return canRetry(record) ? advance(record, 'retry', now) : record
  if (record.state !== 'confirmed') return record
  return { ...advance(record, happening, now), result: happening === 'deliver' ? {} : null }
}

test('whatever the chain and the service say, the state tells the truth about the money', async () => {
  const reached = new Set<string>()
  await fc.assert(
    fc.property(fc.array(happenings, { maxLength: 20, size: 'max' }), (story) => {
      let record = signed
      for (const [now, happening] of story.entries()) {
        record = play(record, happening, now)
        const { state, landedHash, steps, attempts } = record
        const times = (name: string) => steps.filter((step) => step.state === name).length
        reached.add(state)
        expect({
          sameBytes: attempts === signed.attempts,
          deliveredOnce: times('completed') <= 1,
          failedMeansUnpaid: state !== 'failed' || times('confirmed') === 0,
          confirmedMeansMined: state !== 'confirmed' || landedHash !== null,
          neverForgotten: isOpen(record) || /completed|failed|needs_attention/.test(state),
        }).toEqual({
          sameBytes: true,
          deliveredOnce: true,
          failedMeansUnpaid: true,
          confirmedMeansMined: true,
          neverForgotten: true,
        })
      }
    }),
    RUNS,
  )
  expect(reached.size).toBe(6)
})

test('a payment is confirmed in its first block, and watched until it is deep enough', () => {
  const completed = play(see(signed, mined(true)), 'deliver', 0)
  expect([completed.state, isOpen(completed)]).toEqual(['completed', true])
  expect(isOwed(see(completed, { seen: 'nowhere' }))).toBe(true)
  expect(isOpen(see(completed, mined(true, 3)))).toBe(false)
})

test('a payment that gets in after its cancellation’s block is dropped is still delivered', () => {
  const cancellation = { raw: '0x02', hash: '0xdef', slot: '0', signedAt: 1, cancels: true }
  const racing = { ...signed, attempts: [...signed.attempts, cancellation] }
  const shallow = see(racing, { seen: 'mined', hash: '0xdef', succeeded: true, depth: 2, fee })
  expect([shallow.state, shallow.landedHash]).toEqual(['broadcast', null])
  expect(see(shallow, mined(true))).toMatchObject({ state: 'confirmed', landedHash: '0xabc' })
})

test('bytes held back after the quote ends are still honoured if they land', () => {
  const stranded = see(signed, { seen: 'nowhere' }, SEND_BY)
  expect([stranded.state, isOwed(stranded)]).toEqual(['needs_attention', false])
  expect(see(stranded, mined(true)).state).toBe('confirmed')
})

test('an old EVM transaction that no node remembers is not declared unpaid', () => {
  const later = 2 * DAY
  expect(see(signed, { seen: 'superseded' }).state).toBe('failed')
  expect(see({ ...signed, network: 'solana' }, { seen: 'superseded' }, later).state).toBe('failed')
  expect(see(signed, { seen: 'superseded' }, later)).toMatchObject({
    state: 'needs_attention',
    reason: { code: 'forgotten' },
  })
})

test('nor are old bytes that were held back, unless another payment is known to have their nonce', () => {
  const heldBack = { ...see(signed, { seen: 'nowhere' }, SEND_BY), id: 'first', dismissed: true }
  function endOf(other) {
    const isDisplaced = isDisplacedBy([heldBack, { ...signed, id: 'next', ...other }], heldBack)
    return observe(
      heldBack,
      { seen: 'superseded' },
      { now: 60 * DAY, confirmations: 3, isDisplaced },
    )
  }
  const doubted = { state: 'needs_attention', reason: { code: 'forgotten' }, dismissed: false }
  expect(endOf({ minedHash: null })).toMatchObject(doubted)
  expect(endOf({ minedHash: '0xb', attempts: [{ hash: '0xb', slot: '99' }] })).toMatchObject(
    doubted,
  )
  expect(endOf({ minedHash: '0xb' }).state).toBe('failed')
})
