import { isInFlight, type Reason, type Replacement } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { networks } from '../../../shared/networks.ts'
import { toInstant } from '../../../shared/time.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { type PaymentEvent, transition } from './machine.ts'

/** The record after an event, with the step noted. Throws where the event cannot happen. */
export function advance(
  record: PaymentRecord,
  event: PaymentEvent,
  now: number,
  reason: Reason | null = null,
): PaymentRecord {
  const state = transition(record.state, event)
  if (!state) {
    const words = record.state.replace('_', ' ')
    throw new PlacardError('conflict', `That cannot be done to a payment that is “${words}”.`)
  }
  const step = { state, at: toInstant(now), note: reason?.message ?? null }
  const steps = [...record.steps, step]
  return { ...record, state, reason, delay: null, dismissed: false, steps }
}

/** Whether Placard still has work to do on it unprompted. */
export function isOpen({ state, attempts, settled }: PaymentRecord): boolean {
  return state === 'quoted' || state === 'confirmed' || (attempts.length > 0 && !settled)
}

/** Whether removing its account or wallet could lose what it paid for. */
export function isUnfinished({ state, dismissed, request }: PaymentRecord): boolean {
  if (state === 'quoted') return request !== null
  return isInFlight(state) || (state === 'needs_attention' && !dismissed)
}

/** The money has moved and the service can be asked again. */
export function canRetry({ state, landedHash, result }: PaymentRecord): boolean {
  return state === 'needs_attention' && landedHash !== null && result === null
}

/** Placard stopped sending it because its quote ran out. */
export function isHeldBack({ state, reason }: PaymentRecord): boolean {
  return state === 'needs_attention' && reason?.code === 'unsent'
}

const MOST_ATTEMPTS = 12

/** The ways in which a transaction that no block holds can be outbid for its slot. */
export function replacements(record: PaymentRecord, now: number): Replacement[] {
  const { state, attempts, minedHash, settled, network } = record
  const latest = attempts.at(-1)
  const isWaiting =
    (state === 'signed' || state === 'broadcast' || isHeldBack(record)) && !minedHash
  const isPossible = networks[network].chain === 'evm' && attempts.length < MOST_ATTEMPTS
  if (!latest || !isWaiting || settled || !isPossible) return []
  if (latest.cancels) return ['speed_up']
  return now < record.sendBy && !isHeldBack(record) ? ['speed_up', 'cancel'] : ['cancel']
}

/** The record, cancelled if it is a quote whose time has run out. */
export function expire(record: PaymentRecord, now: number): PaymentRecord {
  if (record.state !== 'quoted' || now < record.approveBy) return record
  return advance(record, 'cancel', now, record.request ? REQUEST_GIVEN_UP : QUOTE_EXPIRED)
}

export const REQUEST_GIVEN_UP = {
  code: 'conflict',
  message:
    'Placard will not send this payment. If its request was signed, delete the signed file: anyone who has it can broadcast it until this wallet’s next payment takes its place.',
} as const

export const QUOTE_EXPIRED = {
  code: 'quote_expired',
  message: 'The quote ran out before it was approved. Nothing was paid. Ask for a new one.',
} as const
