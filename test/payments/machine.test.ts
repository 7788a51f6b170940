import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Sighting } from '../../src/main/payments/networks/driver.ts'
import { type PaymentEvent, transition } from '../../src/main/payments/lifecycle/machine.ts'
import { isOwed, observe } from '../../src/main/payments/lifecycle/observe.ts'
import { advance, canRetry, isOpen } from '../../src/main/payments/lifecycle/record.ts'
import type { PaymentRecord } from '../../src/main/payments/stored/schema.ts'
import type { PaymentState } from '../../src/shared/contract/payments.ts'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { attempt, recordOf } from './records.ts'

const RUNS = { seed: 6, numRuns: 600 }
const SEND_BY = 10 * MINUTE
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
  'reinstate',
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
      expect(path.join()).not.toMatch(/(?<!confirmed|needs_attention),completed/)
    }),
    RUNS,
  )
})

const signed = recordOf({ sendBy: SEND_BY })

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
  { seen: 'nowhere', dropped: true },
  { seen: 'undecided' },
  { seen: 'unexplained' },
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
        record = play(record, happening, now * MINUTE)
        const { state, landedHash, steps, attempts } = record
        const times = (name: string) => steps.filter((step) => step.state === name).length
        reached.add(state)
        expect({
          sameBytes: attempts === signed.attempts,
          deliveredOnce: !/completed.*confirmed/.test(steps.map((step) => step.state).join()),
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

test('a revert fails a payment only once its block is final', () => {
  const shallow = see(signed, mined(false))
  expect([shallow.state, see(shallow, mined(true)).state]).toEqual(['broadcast', 'confirmed'])
  expect(see(shallow, mined(false, 3)).state).toBe('failed')
})

test('silence never takes a payment out of its block, and another block in that place does', () => {
  const paid = see(signed, mined(true))
  for (const seen of ['nowhere', 'waiting', 'undecided', 'unexplained'] as const) {
    expect({ ...see(paid, { seen }, DAY), silentSince: undefined }).toEqual(paid)
  }
  const forgotten = see(see(paid, { seen: 'unexplained' }), { seen: 'unexplained' }, 7 * DAY)
  expect(forgotten).toMatchObject({ landedHash: '0xabc', settled: true })
  const dropped = see(paid, { seen: 'nowhere', dropped: true })
  expect(dropped).toMatchObject({ state: 'broadcast', landedHash: null, feePaid: null })
})

test('a nonce that nothing explains is not declared unpaid, unless another payment is known to have it', () => {
  const heldBack = { ...see(signed, { seen: 'nowhere' }, SEND_BY), dismissed: true }
  function endOf(other: Partial<PaymentRecord>, network = heldBack.network) {
    const rivals = [recordOf({ id: 'next', attempts: [attempt('0xb')], ...other })]
    const look = (record: PaymentRecord, now: number) =>
      observe(record, { seen: 'unexplained' }, { now, confirmations: 3, rivals })
    return look(look({ ...heldBack, network }, DAY), 2 * DAY)
  }
  const doubted = { reason: { code: 'forgotten' }, dismissed: false, settled: false }
  expect(endOf({ minedHash: null })).toMatchObject(doubted)
  expect(endOf({ minedHash: '0xb' })).toMatchObject(doubted)
  expect(endOf({ minedHash: '0xb', settled: true }).state).toBe('failed')
  expect(endOf({ minedHash: '0xb', settled: true }, 'solana')).toMatchObject(doubted)
})

test('a payment that 0.2.0 failed stays so when pruned nodes cannot check it, and says that', () => {
  const old: PaymentRecord = { ...signed, state: 'failed' }
  const unchecked = see(see(old, { seen: 'unexplained' }), { seen: 'unexplained' }, DAY)
  expect([unchecked.state, isOpen(unchecked)]).toEqual(['failed', true])
  expect(unchecked.reason?.message).toMatch(/earlier release.*no RPC remembers/)
  expect(see(unchecked, mined(true)).state).toBe('confirmed')
  expect(see(unchecked, { seen: 'superseded' }).reason?.message).toMatch(/Nothing was paid/)
  expect(isOpen(see(unchecked, { seen: 'unexplained' }, 8 * DAY))).toBe(false)
})

test('a lapse on Solana is checked for a day', () => {
  const lapsed = see({ ...signed, network: 'solana' }, { seen: 'superseded' })
  expect([lapsed.state, isOpen(lapsed), isOwed(lapsed)]).toEqual(['failed', true, false])
  for (const seen of ['superseded', 'unexplained'] as const) {
    expect(see(lapsed, { seen }, DAY)).toEqual({ ...lapsed, settled: true })
  }
})
