import { explained, hasCode, PlacardError } from '../../../shared/errors.ts'
import { payerOf, type PaymentContext } from '../context.ts'
import type { Sighting } from '../networks/driver.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { isOwed, isPointless } from './observe.ts'
import type { Delivery } from '../purchase.ts'
import { advance, expire } from './record.ts'
import { isUrgent } from './urgency.ts'
import { lookAt } from './watch.ts'

/** What is holding a payment up, if anything. */
export type Delay = { why: string; retryAfterMs?: number | undefined } | null

const NOTHING_TO_DELIVER: Delivery = { outcome: 'delivered', result: {}, store() {} }

/** Runs a piece of work, turning its failure into a delay: an open payment is never given up. */
export async function attempt(
  { log }: PaymentContext,
  work: () => Promise<Delay | void>,
): Promise<Delay> {
  try {
    return (await work()) ?? null
  } catch (error) {
    if (hasCode(error, 'cancelled')) throw error
    if (!(error instanceof PlacardError)) log.error('A payment step failed', { error })
    const { message, retryAfterMs } = explained(error)
    return { why: message, retryAfterMs }
  }
}

/** Broadcasts the stored bytes. Nothing here can sign. */
export async function broadcast({ store, drivers, clock }: PaymentContext, id: string) {
  const record = store.get(id)
  const { network } = payerOf(record)
  const latest = record.attempts.at(-1)
  if (!latest) return
  // The URL that took it before may be one that passes nothing on.
  const toAll = record.state !== 'signed'
  try {
    await (await drivers(network)).broadcast(network, latest, { toAll })
  } catch (error) {
    if (hasCode(error, 'fee_changed')) store.update(id, (now) => ({ ...now, pricedOut: true }))
    throw error
  }
  store.update(id, (now) => ({
    ...(now.state === 'signed' ? advance(now, 'send', clock.now()) : now),
    pricedOut: false,
  }))
}

/** Does whatever a payment needs next, once. */
export async function step(context: PaymentContext, id: string): Promise<Delay> {
  const { store, clock } = context
  const record = store.update(id, (now) => expire(now, clock.now()))
  // A node that is slow to answer must not use up a service's window.
  const mustDeliverFirst = record.state === 'confirmed' && isUrgent(context, record)
  const watching = record.attempts.length > 0 && !record.settled && !mustDeliverFirst
  const onChain = watching ? await attempt(context, () => watch(context, record)) : null
  // A node that is down must not hold up a delivery: the service reads the chain for itself.
  if (store.get(id).state !== 'confirmed') return onChain
  return attempt(context, () => deliver(context, store.get(id)))
}

/** Whether the latest attempt should be broadcast, given what the nodes showed. */
function needsSending(record: PaymentRecord, sighting: Sighting, now: number): boolean {
  if (!isOwed(record)) return false
  if (sighting.seen !== 'waiting') return sighting.seen === 'nowhere' && !isPointless(record, now)
  if (sighting.hash === null) return !isPointless(record, now)
  return sighting.hash !== undefined && sighting.hash !== record.attempts.at(-1)?.hash
}

const NOT_FINAL =
  'The transaction was reverted, in a block that is not final yet. Do not pay again until it is.'

async function watch(context: PaymentContext, before: PaymentRecord): Promise<Delay> {
  const { sighting, record } = await lookAt(context, before)
  if (needsSending(record, sighting, context.clock.now())) {
    const kind = context.kinds.get(record.kind)
    // Bytes can outlast the look at the service that was taken when they were first sent.
    const isStale = kind?.urgent !== undefined && !isUrgent(context, record)
    const needsLook = (record.state === 'signed' || isStale) && !record.attempts.at(-1)?.cancels
    if (needsLook) await kind?.beforeSend?.(record.order, record)
    const refusal = await attempt(context, () => broadcast(context, record.id))
    // What is wrong with the nodes explains more than their refusal does.
    if (refusal && !sighting.why) return refusal
  }
  const why = sighting.seen === 'mined' && !sighting.succeeded ? NOT_FINAL : sighting.why
  return why ? { why } : null
}

async function deliver(context: PaymentContext, record: PaymentRecord): Promise<Delay> {
  const { store, kinds, clock } = context
  const { id, accountId, payer, createdAt, order, blockTime, landedHash: txHash } = record
  const kind = kinds.get(record.kind)
  if (!kind || !txHash) throw new Error(`Nothing can deliver ${id}, a ${record.kind}.`)

  const delivery =
    (await kind.deliver?.({ id, accountId, payer, createdAt, order, txHash, blockTime })) ??
    NOTHING_TO_DELIVER
  if (delivery.outcome === 'not_yet') return delivery
  store.update(id, (current) => {
    if (delivery.outcome === 'stuck') {
      const reason = { code: 'undelivered', message: delivery.why }
      return {
        ...advance(current, 'strand', clock.now(), reason),
        evidence: delivery.evidence ?? null,
      }
    }
    delivery.store()
    return { ...advance(current, 'deliver', clock.now()), result: delivery.result, evidence: null }
  })
  return null
}
