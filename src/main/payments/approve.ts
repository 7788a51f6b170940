import type { Reason } from '../../shared/contract/payments.ts'
import { type ErrorCode, PlacardError } from '../../shared/errors.ts'
import { type Money, toUnits } from '../../shared/money.ts'
import { payerOf, type PaymentContext } from './context.ts'
import { isOwed } from './observe.ts'
import { payeeStanding } from './policy.ts'
import { obstacles } from './present.ts'
import { simulateAgain } from './quote.ts'
import { advance, type PaymentRecord, QUOTE_EXPIRED } from './record.ts'
import type { Tracker } from './tracker.ts'
import { createTurns } from './turns.ts'

export interface Approval {
  id: string
  passphrase: string
  trustPayee: boolean
}

const toError = ({ code, message }: Reason) => new PlacardError(code as ErrorCode, message)

export function createApprove(context: PaymentContext, tracker: Tracker) {
  const { store, policy, drivers, wallets, clock } = context
  const inTurn = createTurns()

  /** Throws unless the payment may be signed at this instant. Returns what the signature needs. */
  function requireSignable(record: PaymentRecord, trustPayee: boolean) {
    const { state, reason, transfer, call, party } = record
    if (state !== 'quoted' || !transfer || !call) {
      throw toError(reason ?? { code: 'conflict', message: 'This payment was cancelled.' })
    }
    if (clock.now() >= record.approveBy) throw toError(QUOTE_EXPIRED)
    const { payee } = payeeStanding(policy.get(), party, transfer)
    if (payee !== 'known' && !trustPayee) {
      const news = payee === 'new' ? 'has not been paid before' : 'is not the address paid before'
      const message = `${transfer.payee} ${news}. Check that it belongs to ${party}, then approve with trustPayee.`
      throw new PlacardError('untrusted_payee', message)
    }
    return { call, transfer }
  }

  /** Throws the first obstacle. Returns the most that the fee may be. */
  function requireClear(record: PaymentRecord): Money {
    const [obstacle] = obstacles(record, policy.get())
    if (obstacle) throw toError(obstacle)
    const maxFee = record.simulation?.outcome?.maxFee
    if (!maxFee) throw new Error('A simulation ended in neither an outcome nor a problem.')
    return maxFee
  }

  function takenSlots({ payer, network }: PaymentRecord): string[] {
    return store
      .outstanding()
      .filter((other) => other.payer === payer && other.network === network && isOwed(other))
      .flatMap(({ attempts }) => attempts.map(({ slot }) => slot))
  }

  async function sign({ id, trustPayee }: Approval, privateKey: Uint8Array, shown?: Money) {
    const record = await simulateAgain(context, id)
    if (record.attempts.length > 0) return
    const { call, transfer } = requireSignable(record, trustPayee)
    const fresh = requireClear(record)
    const maxFee = shown && toUnits(shown.amount) < toUnits(fresh.amount) ? shown : fresh

    const payer = payerOf(record)
    const driver = await drivers(payer.network)
    await context.kinds.get(record.kind)?.beforeSend?.(record.order, record)
    const unsigned = await driver.prepare(payer, call, { maxFee, taken: takenSlots(record) })
    const signed = await driver.sign(unsigned, privateKey)

    // Checked again in the transaction that spends: a cancellation or another wallet's payment
    // may have come in between. If this throws, the signature is dropped unseen.
    store.update(id, (current) => {
      requireSignable(current, trustPayee)
      requireClear({ ...current, simulation: record.simulation, simulationProblem: null })
      if (!transfer.direction) policy.trust(current.party, transfer.payee)
      const now = Math.round(clock.now())
      return { ...advance(current, 'sign', now), attempts: [{ ...signed, signedAt: now }] }
    })
  }

  /** Approving a payment that is already signed changes nothing, and is not an error. */
  return async (approval: Approval): Promise<PaymentRecord> => {
    const { id, passphrase, trustPayee } = approval
    const record = store.get(id)
    if (record.attempts.length > 0) return record
    requireSignable(record, trustPayee)

    const shown = record.simulation?.outcome?.maxFee
    await wallets.withKey(record.walletId, passphrase, (privateKey) =>
      inTurn(`${record.network}:${record.payer}`, () => sign(approval, privateKey, shown)),
    )
    await tracker.send(id)
    return store.get(id)
  }
}
