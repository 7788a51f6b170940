import { invalidField, PlacardError } from '../../../shared/errors.ts'
import { inWalletTurn, payerOf, type PaymentContext } from '../context.ts'
import type { Signed } from '../networks/driver.ts'
import { observe } from '../lifecycle/observe.ts'
import { advance, expire } from '../lifecycle/record.ts'
import type { Tracker } from '../lifecycle/tracker.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { readSignedFile } from './files.ts'
import { IN_DOUBT } from './request.ts'

/** Checks a signed file against its request, stores it, then broadcasts. Repeats change nothing. */
export async function importSigned(
  context: PaymentContext,
  tracker: Tracker,
  { id: expected, fileBase64 }: { id?: string | undefined; fileBase64: string },
): Promise<PaymentRecord> {
  const { store, drivers, kinds, clock } = context
  const { paymentId: id, raw } = readSignedFile(fileBase64)
  if (expected !== undefined && expected !== id) {
    throw invalidField('fileBase64', `That file was signed for another payment, ${id}.`)
  }
  const requested = store.get(id)
  if (!requested.request) {
    throw invalidField('fileBase64', 'No signing request was exported for that payment.')
  }
  const payer = payerOf(requested)
  const driver = await drivers(payer.network)
  const signed = await driver.verifySigned(requested.request.unsigned, raw, payer)

  const isNew = await inWalletTurn(context, requested, async () => {
    const record = store.update(id, (current) => expire(current, clock.now()))
    if (record.attempts.length > 0) return false
    if (record.state !== 'quoted') return adoptIfSent(context, record, signed).then(() => true)
    await kinds.get(record.kind)?.beforeSend?.(record.order, record)
    store.update(id, (current) => {
      const now = Math.round(clock.now())
      return {
        ...advance(expire(current, now), 'sign', now),
        attempts: [{ ...signed, signedAt: now }],
      }
    })
    return true
  })
  if (isNew) await tracker.send(id)
  return store.get(id)
}

/** Placard never broadcasts a payment that was given up, but follows one that someone else did. */
async function adoptIfSent(context: PaymentContext, record: PaymentRecord, signed: Signed) {
  const { store, drivers, clock } = context
  const payer = payerOf(record)
  const sighting = await (await drivers(payer.network)).locate(payer, [signed])
  if (sighting.seen === 'undecided' || sighting.seen === 'unexplained') {
    const message = `Placard cannot tell yet whether that payment was made. ${sighting.why ?? ''}`
    throw new PlacardError('conflict', message.trim())
  }
  const settlesDoubt = sighting.seen === 'superseded' && record.state === 'needs_attention'
  if (sighting.seen !== 'mined' && sighting.seen !== 'waiting' && !settlesDoubt) {
    const message =
      'That payment was cancelled or ran out, and is not on the chain, so Placard will not send it. Delete the signed file.'
    throw new PlacardError('conflict', message)
  }
  store.update(record.id, (current) => {
    const now = Math.round(clock.now())
    const open = current.state === 'cancelled' ? advance(current, 'doubt', now, IN_DOUBT) : current
    const adopted = { ...open, attempts: [{ ...signed, signedAt: now }] }
    const { confirmations } = payer.network
    return observe(adopted, sighting, { now, confirmations, rivals: store.sharingSlot(adopted) })
  })
}
