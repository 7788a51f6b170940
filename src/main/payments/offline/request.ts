import { PlacardError } from '../../../shared/errors.ts'
import type { OfferedFile } from '../../files/downloads.ts'
import type { Approval } from '../lifecycle/approve.ts'
import { inWalletTurn, payerOf, type PaymentContext } from '../context.ts'
import { jsonFile } from '../evidence.ts'
import { simulateAgain } from '../lifecycle/quote.ts'
import { advance } from '../lifecycle/record.ts'
import { commit, prepareChecked, requireSignable } from '../lifecycle/signable.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { REQUEST, type RequestFile, VERSION } from './files.ts'

export const IN_DOUBT = {
  code: 'in_doubt',
  message:
    'Its signing request was given up, and the wallet has since made a transaction that Placard did not send, which may be this one. Import the signed file to find out. If it was never signed, mark this as dealt with.',
}

/** Approves a payment for signing elsewhere. Asking twice gives the same request. */
export async function approveOffline(
  context: PaymentContext,
  { id, passphrase, trustPayee }: Approval,
): Promise<PaymentRecord> {
  const { store, vault, drivers } = context
  const before = store.get(id)
  if (before.request) return before
  requireSignable(context, before, trustPayee)
  await vault.verifyPassphrase(passphrase)

  return inWalletTurn(context, before, async () => {
    const record = await simulateAgain(context, id)
    if (record.request) return record
    requireAlone(store.ofWallet(record).filter((other) => other.id !== id))
    const shown = before.simulation?.outcome?.maxFee
    const unsigned = await prepareChecked(context, record, { trustPayee, shown, offline: true })
    const payer = payerOf(record)
    const driver = await drivers(payer.network)
    // This computer built the transaction, so it has already accepted any program in it.
    const { slot } = driver.describe(unsigned, payer, 'any')
    requireNoStray(context, record, slot, driver.sameSlot ?? Object.is)
    return commit(context, record, trustPayee, (current, at) => ({
      ...current,
      request: { unsigned, slot, at },
    }))
  })
}

/**
 * With one request at a time, a new one takes the slot of any that was given up. However many were
 * signed, only one of them can then land.
 */
function requireAlone(others: PaymentRecord[]) {
  const other = others.find(({ state, request, reason, dismissed, pricedOut }) => {
    if (state === 'needs_attention') return reason?.code === IN_DOUBT.code && !dismissed
    if (state === 'quoted') return request !== null
    return (state === 'signed' || state === 'broadcast') && !pricedOut
  })
  if (!other) return
  const message = `This wallet has an unfinished payment on this network, “${other.title}”. Finish or cancel it under Payments before exporting another request.`
  throw new PlacardError('conflict', message)
}

/** A request that was given up may have been signed and broadcast by other means. */
function requireNoStray(
  { store, clock }: PaymentContext,
  record: PaymentRecord,
  nextSlot: string,
  sameSlot: (a: string, b: string) => boolean,
) {
  const all = store.ofWallet(record)
  const accountedFor = [
    nextSlot,
    ...all.flatMap(({ feePaid, attempts }) => (feePaid ? attempts.map(({ slot }) => slot) : [])),
  ]
  const strays = all.filter(
    ({ state, request, transfer }) =>
      state === 'cancelled' &&
      request &&
      !transfer?.direction &&
      !accountedFor.some((slot) => sameSlot(slot, request.slot)),
  )
  for (const { id } of strays) {
    store.update(id, (stray) => advance(stray, 'doubt', clock.now(), IN_DOUBT))
  }
  if (!strays[0]) return
  const message = `The cancelled payment “${strays[0].title}” may have been paid after all. Look at it under Payments before paying again.`
  throw new PlacardError('conflict', message)
}

export function requestFile(record: PaymentRecord): OfferedFile {
  const { id, state, request, network, payer, title, party, details } = record
  if (state !== 'quoted' || !request) {
    throw new PlacardError('conflict', 'This payment is not waiting for an offline signature.')
  }
  const file: RequestFile = {
    format: REQUEST,
    version: VERSION,
    paymentId: id,
    network,
    payer,
    unsigned: request.unsigned,
    unverified: { title, party, details },
  }
  return jsonFile(`placard-request-${id}.json`, file)
}
