import type { Sighting } from './driver.ts'
import { advance, type PaymentRecord } from './record.ts'

const REASONS = {
  reverted: 'The transaction was reverted. Only the network fee was spent. Ask for a new quote.',
  superseded:
    'The transaction can never land: it lapsed, or another from this wallet took its place. Nothing was paid. Ask for a new quote.',
  reorganised: 'The network dropped the block that held the transaction. Placard sends it again.',
  undone:
    'The transaction was in a block, and the network no longer shows it as paid. Look up its hash in the explorer before paying again.',
  unsent:
    'No node has the signed transaction, and its quote has run out, so Placard has stopped sending it. The next payment from this wallet will take its place.',
}

const because = (code: keyof typeof REASONS) => ({ code, message: REASONS[code] })

/** The record of a signed payment, once the chain has been asked about it. */
export function observe(
  before: PaymentRecord,
  sighting: Sighting,
  { now, confirmations }: { now: number; confirmations: number },
): PaymentRecord {
  const known = sighting.seen === 'waiting' || sighting.seen === 'mined'
  const record = known && before.state === 'signed' ? advance(before, 'send', now) : before

  if (sighting.seen === 'mined') {
    const { hash, succeeded, depth, fee } = sighting
    const mined = { ...record, confirmations: depth, feePaid: fee, settled: depth >= confirmations }
    if (!succeeded) return endUnpaid(mined, 'reverted', now)
    const isNews = record.landedHash === null && record.result === null
    return {
      ...(isNews ? advance(mined, 'land', now) : mined),
      landedHash: hash,
      blockTime: sighting.blockTime ?? null,
    }
  }

  const unmined = { ...record, confirmations: 0, feePaid: null, blockTime: null }
  if (sighting.seen === 'superseded') {
    return endUnpaid({ ...unmined, settled: true }, 'superseded', now)
  }
  const loose = { ...unmined, landedHash: null }
  if (record.state === 'confirmed') return advance(loose, 'unland', now, because('reorganised'))
  const unsent = record.state === 'signed' || record.state === 'broadcast'
  if (unsent && sighting.seen === 'nowhere' && now >= record.sendBy) {
    return advance(loose, 'strand', now, because('unsent'))
  }
  return loose
}

/** `failed` promises that no money moved, so a payment once seen paid goes to the operator. */
function endUnpaid(before: PaymentRecord, code: 'reverted' | 'superseded', now: number) {
  const record = { ...before, landedHash: null }
  if (record.state === 'failed') return record
  const wasPaid = record.steps.some(({ state }) => state === 'confirmed')
  if (!wasPaid) return advance(record, 'void', now, because(code))
  if (record.state === 'needs_attention') return { ...record, reason: because('undone') }
  return advance(record, 'strand', now, because('undone'))
}

/** Whether the signed bytes are still owed to the chain, and so keep their slot. */
export function isOwed({ state, settled }: PaymentRecord): boolean {
  return !settled && state !== 'needs_attention' && state !== 'failed'
}
