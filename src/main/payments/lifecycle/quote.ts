import { isSetback } from '../../../shared/errors.ts'
import { toInstant } from '../../../shared/time.ts'
import { newId } from '../../ids.ts'
import { payerOf, payerOn, type PaymentContext } from '../context.ts'
import type { Quote } from '../purchase.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { advance } from './record.ts'

/** Checks a quote's bytes, simulates them and stores the payment, as `quoted` or as `refused`. */
export async function openPayment(
  context: PaymentContext,
  kind: string,
  { offer, ...quote }: Quote<unknown>,
): Promise<PaymentRecord> {
  const { clock, store, drivers, wallets } = context
  const { network, address } = payerOn(quote.network, wallets.get(quote.walletId))
  const createdAt = toInstant(clock.now())
  const inspection = (await drivers(network)).inspect({ network, address }, offer)

  let record: PaymentRecord = {
    ...quote,
    id: newId('pay'),
    state: 'quoted',
    kind,
    payer: address,
    call: null,
    transfer: null,
    notes: [],
    delivers: context.kinds.get(kind)?.deliver !== undefined,
    evidence: null,
    blockTime: null,
    pricedOut: false,
    simulation: null,
    simulationProblem: null,
    attempts: [],
    request: null,
    minedHash: null,
    landedHash: null,
    settled: false,
    confirmations: 0,
    feePaid: null,
    reason: null,
    delay: null,
    dismissed: false,
    result: null,
    steps: [{ state: 'quoted', at: createdAt, note: null }],
    createdAt,
  }
  if ('differences' in inspection) {
    const message = `Placard refused this quote and signed nothing. ${inspection.differences.join(' ')}`
    record = advance(record, 'refuse', clock.now(), { code: 'quote_refused', message })
  } else {
    record = { ...record, ...inspection, notes: inspection.notes ?? [] }
    record = { ...record, ...(await rehearse(context, record)) }
  }
  store.add(record)
  return record
}

/** Simulates a payment again and stores what was found, unless it has moved on meanwhile. */
export async function simulateAgain(context: PaymentContext, id: string): Promise<PaymentRecord> {
  const before = context.store.get(id)
  if (before.state !== 'quoted' || before.request) return before
  const found = await rehearse(context, before)
  return context.store.update(id, (now) => (now.state === 'quoted' ? { ...now, ...found } : now))
}

/** A node that is down is no fault of the quote's: it becomes an obstacle that can clear. */
async function rehearse(
  { drivers, clock }: PaymentContext,
  record: PaymentRecord,
): Promise<Pick<PaymentRecord, 'simulation' | 'simulationProblem'>> {
  const { call, transfer, notes } = record
  if (!call || !transfer) throw new Error('Only a checked quote can be simulated.')
  const payer = payerOf(record)
  try {
    const driver = await drivers(payer.network)
    const { figures, problem } = await driver.simulate(payer, { call, transfer, notes })
    return { simulation: { ...figures, at: toInstant(clock.now()) }, simulationProblem: problem }
  } catch (error) {
    if (!isSetback(error)) throw error
    return { simulation: null, simulationProblem: { code: error.code, message: error.message } }
  }
}
