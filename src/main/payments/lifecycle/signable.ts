import type { Policy, Reason, Transfer } from '../../../shared/contract/payments.ts'
import { type ErrorCode, PlacardError } from '../../../shared/errors.ts'
import { type Money, toUnits } from '../../../shared/money.ts'
import { payerOf, type PaymentContext } from '../context.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { payeeStanding } from '../policy/rules.ts'
import { obstacles } from '../present.ts'
import { QUOTE_EXPIRED } from './record.ts'
import { requireNoRepeat, slotsOf } from './slots.ts'

export const toError = ({ code, message }: Reason) => new PlacardError(code as ErrorCode, message)

export function requireTrust(policy: Policy, party: string, transfer: Transfer, given: boolean) {
  const { payee } = payeeStanding(policy, party, transfer)
  if (payee === 'known' || given) return
  const news = payee === 'new' ? 'has not been paid before' : 'is not the address paid before'
  const message = `${transfer.payee} ${news}. Check that it belongs to ${party}, then approve with trustPayee.`
  throw new PlacardError('untrusted_payee', message)
}

/** Throws unless the payment may be signed at this instant. Returns what the signature needs. */
export function requireSignable(
  { clock, policy }: PaymentContext,
  record: PaymentRecord,
  trustPayee: boolean,
) {
  const { state, reason, transfer, call, party } = record
  if (state !== 'quoted' || !transfer || !call) {
    throw toError(reason ?? { code: 'conflict', message: 'This payment was cancelled.' })
  }
  if (record.request) {
    const message =
      'A signing request was exported for this payment. Import its signed file, or cancel it.'
    throw new PlacardError('conflict', message)
  }
  if (clock.now() >= record.approveBy) throw toError(QUOTE_EXPIRED)
  requireTrust(policy.get(), party, transfer, trustPayee)
  return { call, transfer }
}

/** Throws the first obstacle. Returns the most that the fee may be. */
function requireClear({ policy }: PaymentContext, record: PaymentRecord): Money {
  const [obstacle] = obstacles(record, policy.get())
  if (obstacle) throw toError(obstacle)
  const maxFee = record.simulation?.outcome?.maxFee
  if (!maxFee) throw new Error('A simulation ended in neither an outcome nor a problem.')
  return maxFee
}

/** The unsigned transaction of a freshly simulated payment, at no more than the fee `shown`. */
export async function prepareChecked(
  context: PaymentContext,
  record: PaymentRecord,
  wish: { trustPayee: boolean; shown: Money | undefined; offline: boolean },
): Promise<string> {
  const { trustPayee, shown, offline } = wish
  const { call } = requireSignable(context, record, trustPayee)
  const fresh = requireClear(context, record)
  const maxFee = shown && toUnits(shown.amount) < toUnits(fresh.amount) ? shown : fresh
  if (!offline) await context.kinds.get(record.kind)?.beforeSend?.(record.order, record)
  const payer = payerOf(record)
  const driver = await context.drivers(payer.network)
  const slots = slotsOf(context.store.ofWallet(record))
  const unsigned = await driver.prepare(payer, call, { ...slots, maxFee, offline })
  const sameSlot = driver.sameSlot ?? Object.is
  await requireNoRepeat(context, record, (slot) => sameSlot(slot, driver.slotOf(unsigned)))
  return unsigned
}

/**
 * Commits a payment, checking it again in the transaction that spends: a cancellation or another
 * wallet's payment may have come in since `simulated`. If this throws, nothing has left the core.
 */
export function commit(
  context: PaymentContext,
  simulated: PaymentRecord,
  trustPayee: boolean,
  change: (current: PaymentRecord, now: number) => PaymentRecord,
): PaymentRecord {
  const { store, policy, clock } = context
  return store.update(simulated.id, (current) => {
    const { transfer } = requireSignable(context, current, trustPayee)
    requireClear(context, { ...current, simulation: simulated.simulation, simulationProblem: null })
    if (!transfer.direction) policy.trust(current.party, transfer.payee)
    return change(current, Math.round(clock.now()))
  })
}
