import { isInFlight } from '../../../shared/contract/payments.ts'
import { networks } from '../../../shared/networks.ts'
import { DAY } from '../../../shared/time.ts'
import type { Sighting } from '../networks/driver.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { advance } from './record.ts'

const REASONS = {
  reverted: 'The transaction was reverted. Only the network fee was spent. Ask for a new quote.',
  superseded:
    'The transaction can never land: it lapsed, or another from this wallet took its place. Nothing was paid. Ask for a new quote.',
  recalled: 'Your cancellation took the payment’s place. Only the network fee was spent.',
  reorganised: 'The network dropped the block that held the transaction. Placard sends it again.',
  undone:
    'The transaction was in a block, and the network no longer shows it as paid. Look up its hash in the explorer before paying again.',
  overtaken:
    'This payment came from a backup, and its transaction can no longer land. A faster form of it may have been paid after the backup was made. Look at the wallet in the explorer before paying again.',
  forgotten:
    'The wallet has moved on, and no node remembers this transaction. Nodes forget old ones, so it may have been paid. Look up its hash in the explorer before paying again.',
  unsent:
    'No node has the signed transaction, and its quote has run out, so Placard has stopped sending it. The next payment from this wallet will take its place.',
}

const because = (code: keyof typeof REASONS) => ({ code, message: REASONS[code] })

interface Circumstances {
  now: number
  confirmations: number
  /** Another of Placard's payments is in a block in this one's slot. */
  isDisplaced?: boolean
}

/** The record of a signed payment, once the chain has been asked about it. */
export function observe(
  before: PaymentRecord,
  sighting: Sighting,
  { now, confirmations, isDisplaced = false }: Circumstances,
): PaymentRecord {
  const known = sighting.seen === 'waiting' || sighting.seen === 'mined'
  const sent = known && before.state === 'signed' ? advance(before, 'send', now) : before
  const record = known ? { ...sent, pricedOut: false } : sent

  if (sighting.seen === 'mined') {
    const { hash, succeeded, depth, fee, blockTime = null } = sighting
    const settled = depth >= confirmations
    const mined = { ...record, confirmations: depth, feePaid: fee, minedHash: hash, settled }
    if (record.attempts.some((attempt) => attempt.hash === hash && attempt.cancels)) {
      // Until it is final, a reorganisation could still let the payment through.
      return settled ? endUnpaid(mined, 'recalled', now) : loosen(mined, now)
    }
    if (!succeeded) return endUnpaid(mined, 'reverted', now)
    const isNews = record.landedHash === null && record.result === null
    return { ...(isNews ? advance(mined, 'land', now) : mined), landedHash: hash, blockTime }
  }

  const unmined = { ...record, confirmations: 0, feePaid: null, minedHash: null }
  if (sighting.seen === 'superseded') {
    const isInDoubt = record.restored || mayBeForgotten(record, now, isDisplaced)
    return endUnpaid({ ...unmined, settled: true }, 'superseded', now, isInDoubt)
  }
  const unsent = record.state === 'signed' || record.state === 'broadcast'
  const isPointless = now >= record.sendBy && !record.attempts.at(-1)?.cancels
  const loose = loosen(unmined, now)
  return unsent && isPointless && sighting.seen === 'nowhere'
    ? advance(loose, 'strand', now, because('unsent'))
    : loose
}

/** The record once no block holds the payment. */
function loosen(before: PaymentRecord, now: number): PaymentRecord {
  const record = { ...before, landedHash: null, blockTime: null }
  if (record.state !== 'confirmed') return record
  return advance(record, 'unland', now, because('reorganised'))
}

/**
 * An EVM node does not say how far back its index of transactions reaches. Bytes that were held
 * back may have landed all the same, from a node that Placard does not ask.
 */
function mayBeForgotten(record: PaymentRecord, now: number, isDisplaced: boolean): boolean {
  const { network, state, attempts } = record
  const age = now - (attempts[0]?.signedAt ?? now)
  const mayHaveLanded = isInFlight(state) || (state === 'needs_attention' && !isDisplaced)
  return networks[network].chain === 'evm' && mayHaveLanded && age > DAY
}

/** `failed` promises that no money moved, so a payment once seen paid goes to the operator. */
function endUnpaid(
  before: PaymentRecord,
  code: 'reverted' | 'superseded' | 'recalled',
  now: number,
  isInDoubt = false,
) {
  const record = { ...before, landedHash: null, blockTime: null }
  if (record.state === 'failed') return record
  const wasPaid = record.steps.some(({ state }) => state === 'confirmed')
  const mayBePaid = wasPaid || isInDoubt
  if (!mayBePaid)
    return advance(record, code === 'recalled' ? 'recall' : 'void', now, because(code))
  const reason = because(wasPaid ? 'undone' : record.restored ? 'overtaken' : 'forgotten')
  if (record.state !== 'needs_attention') return advance(record, 'strand', now, reason)
  // What was marked as dealt with was another matter.
  return { ...record, reason, dismissed: record.dismissed && record.reason?.code === reason.code }
}

/** Whether one of the same wallet's `others` is in a block in this payment's slot. */
export function isDisplacedBy(others: PaymentRecord[], { id, attempts }: PaymentRecord): boolean {
  return others.some(
    (other) => other.id !== id && other.minedHash && other.attempts[0]?.slot === attempts[0]?.slot,
  )
}

/** Whether the signed bytes are still owed to the chain. */
export function isOwed({ state, settled }: PaymentRecord): boolean {
  return !settled && state !== 'needs_attention' && state !== 'failed' && state !== 'cancelled'
}

/** Whether a later payment must keep out of its slot. One that nodes refuse would only block it. */
export function holdsSlot(record: PaymentRecord): boolean {
  return isOwed(record) && !record.pricedOut
}
