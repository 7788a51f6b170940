import { networks } from '../../../shared/networks.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import type { Sighting } from '../networks/driver.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { because, type ReasonCode, supersededBy, UNCHECKED_FAILURE } from './reasons.ts'
import { advance, isHeldBack } from './record.ts'

/** How long every look must come up empty before the operator is told so. */
const PATIENCE_MS = 2 * MINUTE

/** On Solana the proof that a payment lapsed is a node's word, so it is checked for this long. */
const RECHECK_LAPSE_MS = DAY

/** How long nodes are asked about a closed payment that none of them remembers. */
const FORGOTTEN_MS = 7 * DAY

interface Circumstances {
  now: number
  confirmations: number
  /** The wallet's other payments that were signed for the same slot. */
  rivals?: PaymentRecord[]
}

type MinedSighting = Extract<Sighting, { seen: 'mined' }>

/** The record of a signed payment, once the chain has been asked about it. */
export function observe(
  before: PaymentRecord,
  sighting: Sighting,
  circumstances: Circumstances,
): PaymentRecord {
  const { now, rivals = [] } = circumstances
  if (before.settled) return before
  if (sighting.seen === 'mined') return onMined(before, sighting, circumstances)
  if (sighting.seen === 'superseded') {
    const rival = rivals.find((each) => sighting.by && hashesOf(each).includes(sighting.by))
    return onSuperseded(before, now, rival ?? sighting.by)
  }

  const record = sighting.dropped ? outOfBlock(before, now) : before
  // A node's silence never undoes what another showed.
  if (record.minedHash) return onForgotten(record, sighting, now)
  switch (sighting.seen) {
    case 'waiting':
      return known(record, now)
    case 'undecided':
      return { ...record, silentSince: undefined }
    case 'nowhere':
      return onNowhere(record, now)
    case 'unexplained': {
      // Any number of Solana's transactions can land with one blockhash, so a rival proves nothing.
      const rival = isEvm(record) && rivals.find(({ minedHash, settled }) => minedHash && settled)
      if (rival) return onSuperseded(record, now, rival)
      return record.state === 'failed' ? stillFailed(record, now) : onUnexplained(record, now)
    }
  }
}

const hashesOf = ({ attempts, minedHash }: PaymentRecord) => [
  minedHash,
  ...attempts.map(({ hash }) => hash),
]

const isEvm = ({ network }: PaymentRecord) => networks[network].chain === 'evm'

const wasSeenPaid = ({ steps }: PaymentRecord) => steps.some(({ state }) => state === 'confirmed')

/** The record once a node has shown that it holds the transaction. */
function known(before: PaymentRecord, now: number): PaymentRecord {
  const record = { ...before, pricedOut: false, silentSince: undefined }
  if (record.state === 'signed') return advance(record, 'send', now)
  if (!isHeldBack(record) && record.state !== 'failed') return record
  return { ...advance(record, 'resend', now), wasGivenUp: true }
}

/**
 * The other payment that a transaction counts for, if it is not this one. Two payments can sign the
 * same bytes, and the money moves once. It counts for the one that has it, or else the newer.
 */
function otherOwner(record: PaymentRecord, mined: MinedSighting, rivals: PaymentRecord[]) {
  const { hash, block } = mined
  const claim = (each: PaymentRecord) => {
    const isElsewhere = each.settled && each.block && block && each.block.hash !== block.hash
    if (isElsewhere || !hashesOf(each).includes(hash)) return 0
    return each.minedHash !== hash ? 1 : each.result === null ? 2 : 3
  }
  const signedAt = ({ attempts }: PaymentRecord) => attempts[0]?.signedAt ?? 0
  const [owner] = [record, ...rivals].toSorted(
    (a, b) => claim(b) - claim(a) || signedAt(b) - signedAt(a) || a.id.localeCompare(b.id),
  )
  return owner && owner !== record && claim(owner) > 0 ? owner : undefined
}

function onMined(before: PaymentRecord, sighting: MinedSighting, circumstances: Circumstances) {
  const { now, confirmations, rivals = [] } = circumstances
  const { hash, succeeded, depth, fee, block, moved } = sighting
  const isFinal = depth >= confirmations
  const owner = otherOwner(before, sighting, rivals)
  if (owner) return isFinal ? onSuperseded(before, now, owner) : before

  const record = {
    ...(before.state === 'signed' ? advance(before, 'send', now) : before),
    pricedOut: false,
    silentSince: undefined,
    confirmations: depth,
    feePaid: fee,
    minedHash: hash,
    block,
    moved,
    settled: isFinal && !sighting.isPartial,
  }
  const cancels = record.attempts.some((attempt) => attempt.hash === hash && attempt.cancels)
  if (cancels || !succeeded) {
    // Until its block is final, a reorganisation could still let the payment through.
    if (!isFinal) return unpaid(record, now)
    return endUnpaid(record, now, cancels ? 'recalled' : 'reverted')
  }
  const paid = { ...record, landedHash: hash, blockTime: sighting.blockTime ?? record.blockTime }
  if (record.landedHash !== null || record.state === 'completed') return paid
  if (record.result !== null) return advance(paid, 'reinstate', now)
  const wasGivenUp = record.wasGivenUp ?? (record.state !== 'broadcast' || undefined)
  return { ...advance(paid, 'land', now), wasGivenUp }
}

/** The record once no block is known to hold a transaction that pays. */
function unpaid(before: PaymentRecord, now: number): PaymentRecord {
  const record = { ...before, landedHash: null, blockTime: null }
  if (record.state !== 'confirmed') return record
  return advance(record, 'unland', now, because('reorganised'))
}

const NOT_MINED = {
  confirmations: 0,
  feePaid: null,
  minedHash: null,
  block: undefined,
  moved: undefined,
}

const outOfBlock = (record: PaymentRecord, now: number) => unpaid({ ...record, ...NOT_MINED }, now)

/** Notes that a look came up empty. Returns whether looks have done so for long enough. */
function afterSilence(before: PaymentRecord, now: number): [PaymentRecord, boolean] {
  const silentSince = Math.min(before.silentSince ?? now, Math.round(now))
  return [{ ...before, silentSince }, now - silentSince >= PATIENCE_MS]
}

/** A payment that was seen in a block stands as it is once nodes have long had no more to tell. */
function onForgotten(before: PaymentRecord, { seen }: Sighting, now: number): PaymentRecord {
  if (before.landedHash === null || seen === 'nowhere' || seen === 'waiting') return before
  const [record] = afterSilence(before, now)
  return { ...record, settled: now - (record.silentSince ?? now) >= FORGOTTEN_MS }
}

function onNowhere(before: PaymentRecord, now: number): PaymentRecord {
  if (!isPointless(before, now)) return { ...before, silentSince: undefined }
  const [record, isLong] = afterSilence(before, now)
  // Once a node has taken it, one look that misses it may only have reached another node.
  if (record.state === 'broadcast' && !isLong) return record
  return { ...advance(record, 'strand', now, because('unsent')), wasGivenUp: true }
}

function onUnexplained(before: PaymentRecord, now: number): PaymentRecord {
  const [record, isLong] = afterSilence(before, now)
  if (!isLong) return record
  const code = wasSeenPaid(record) ? 'undone' : record.restored ? 'overtaken' : 'forgotten'
  return { ...needAttention(record, now, code), wasGivenUp: true }
}

/** That nodes no longer remember a failed payment is no sign that it was paid. */
function stillFailed(before: PaymentRecord, now: number): PaymentRecord {
  if (before.lapsedAt !== undefined) return onSuperseded(before, now)
  // It has no proof of its own, so release 0.2.0 closed it.
  const [record, isLong] = afterSilence(before, now)
  const settled = now - (record.silentSince ?? now) >= FORGOTTEN_MS
  return isLong ? { ...record, reason: UNCHECKED_FAILURE, settled } : record
}

/** `by` is what took the slot: one of Placard's payments, or the hash of another transaction. */
function onSuperseded(before: PaymentRecord, now: number, by?: PaymentRecord | string) {
  const lapsedAt = Math.min(before.lapsedAt ?? now, Math.round(now))
  const settled = isEvm(before) || now - lapsedAt >= RECHECK_LAPSE_MS
  const record = { ...before, ...NOT_MINED, silentSince: undefined, lapsedAt, settled }
  if (typeof by === 'object' && before.landedHash !== null && before.landedHash === by.minedHash) {
    return needAttention({ ...record, landedHash: null, blockTime: null }, now, 'duplicate')
  }
  return endUnpaid(record, now, 'superseded', supersededBy(by))
}

/** `failed` promises that no money moved, so a payment once seen paid goes to the operator. */
function endUnpaid(
  before: PaymentRecord,
  now: number,
  code: 'reverted' | 'superseded' | 'recalled',
  reason = because(code),
): PaymentRecord {
  const record = { ...before, landedHash: null, blockTime: null }
  if (record.state === 'failed') return { ...record, reason }
  if (wasSeenPaid(record)) return needAttention(record, now, 'undone')
  if (code === 'superseded' && record.restored) return needAttention(record, now, 'overtaken')
  return advance(record, code === 'recalled' ? 'recall' : 'void', now, reason)
}

function needAttention(record: PaymentRecord, now: number, code: ReasonCode): PaymentRecord {
  const reason = because(code)
  if (record.state !== 'needs_attention') return advance(record, 'strand', now, reason)
  // What was marked as dealt with was another matter.
  return { ...record, reason, dismissed: record.dismissed && record.reason?.code === code }
}

/** Whether sending it now would buy nothing, because its quote has run out. */
export function isPointless(record: PaymentRecord, now: number): boolean {
  const isUnsent = record.state === 'signed' || record.state === 'broadcast'
  return isUnsent && now >= record.sendBy && !record.attempts.at(-1)?.cancels
}

/** Whether the signed bytes are still owed to the chain. */
export function isOwed({ state, settled }: PaymentRecord): boolean {
  return !settled && state !== 'needs_attention' && state !== 'failed' && state !== 'cancelled'
}
