import type { Replacement } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import type { Money } from '../../../shared/money.ts'
import { inWalletTurn, payerOf, type PaymentContext } from '../context.ts'
import { feeBreach } from '../policy/rules.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { advance, replacements } from './record.ts'
import { toError } from './signable.ts'
import type { Tracker } from './tracker.ts'

interface Wish {
  id: string
  action: Replacement
  /** The fee that the operator was shown. */
  maxFee?: Money | undefined
}

function requireReplaceable({ clock }: PaymentContext, record: PaymentRecord, action: Replacement) {
  const latest = record.attempts.at(-1)
  if (latest && replacements(record, clock.now()).includes(action)) return latest
  const verb = action === 'cancel' ? 'cancelled' : 'sped up'
  const message = `This payment cannot be ${verb}: it is not waiting for a block on a network that allows it. See where it stands under Payments.`
  throw new PlacardError('conflict', message)
}

/** The transaction that would take a waiting payment's place, if the fee ceiling allows it. */
export async function draftReplacement(context: PaymentContext, { id, action, maxFee }: Wish) {
  const record = context.store.get(id)
  const latest = requireReplaceable(context, record, action)
  const payer = payerOf(record)
  const driver = await context.drivers(payer.network)
  if (!driver.replace) throw new Error(`The driver for ${record.network} cannot replace.`)
  const cancels = action === 'cancel' || latest.cancels === true
  const draft = await driver.replace(payer, latest, { cancel: cancels, maxFee })
  const breach = feeBreach(context.policy.get(), record.network, draft.maxFee)
  if (breach) throw toError(breach)
  return { ...draft, cancels, driver }
}

/** Signs another transaction for the same slot, so that of all of them only one can land. */
export async function replace(
  context: PaymentContext,
  tracker: Tracker,
  { passphrase, ...wish }: Wish & { passphrase: string },
): Promise<PaymentRecord> {
  const { store, wallets, clock } = context
  const { id, action } = wish
  const before = store.get(id)
  requireReplaceable(context, before, action)

  async function sign(privateKey: Uint8Array) {
    // A double click asks twice for one replacement.
    const since = store.get(id).attempts.slice(before.attempts.length)
    if (since.some(({ cancels }) => cancels || action === 'speed_up')) return
    const { unsigned, cancels, driver } = await draftReplacement(context, wish)
    const signed = await driver.sign(unsigned, privateKey)
    store.update(id, (current) => {
      requireReplaceable(context, current, action)
      const now = Math.round(clock.now())
      const record = current.state === 'needs_attention' ? advance(current, 'resend', now) : current
      const attempts = [...record.attempts, { ...signed, signedAt: now, cancels }]
      const wasGivenUp = current.state === 'needs_attention' || record.wasGivenUp
      return { ...record, attempts, pricedOut: false, wasGivenUp }
    })
  }

  await wallets.withKey(before.walletId, passphrase, (privateKey) =>
    inWalletTurn(context, before, () => sign(privateKey)),
  )
  await tracker.send(id)
  return store.get(id)
}
