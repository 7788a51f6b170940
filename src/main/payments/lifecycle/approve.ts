import type { Money } from '../../../shared/money.ts'
import { inWalletTurn, payerOf, type PaymentContext } from '../context.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { simulateAgain } from './quote.ts'
import { advance } from './record.ts'
import { commit, prepareChecked, requireSignable } from './signable.ts'
import type { Tracker } from './tracker.ts'

export interface Approval {
  id: string
  passphrase: string
  trustPayee: boolean
}

/** Approving a payment that is already signed changes nothing, and is not an error. */
export async function approve(
  context: PaymentContext,
  tracker: Tracker,
  approval: Approval,
): Promise<PaymentRecord> {
  const { store, wallets } = context
  const { id, passphrase, trustPayee } = approval
  const record = store.get(id)
  if (record.attempts.length > 0) return record
  requireSignable(context, record, trustPayee)

  const shown = record.simulation?.outcome?.maxFee
  await wallets.withKey(record.walletId, passphrase, (privateKey) =>
    inWalletTurn(context, record, () => sign(context, approval, privateKey, shown)),
  )
  await tracker.send(id)
  return store.get(id)
}

async function sign(
  context: PaymentContext,
  { id, trustPayee }: Approval,
  privateKey: Uint8Array,
  shown: Money | undefined,
) {
  const record = await simulateAgain(context, id)
  if (record.attempts.length > 0) return
  const unsigned = await prepareChecked(context, record, { trustPayee, shown, offline: false })
  const signed = await (await context.drivers(payerOf(record).network)).sign(unsigned, privateKey)
  commit(context, record, trustPayee, (current, now) => ({
    ...advance(current, 'sign', now),
    attempts: [{ ...signed, signedAt: now }],
  }))
}
