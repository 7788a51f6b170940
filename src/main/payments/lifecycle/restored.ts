import { IN_DOUBT } from '../offline/request.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { advance } from './record.ts'

const QUOTE_RESTORED = {
  code: 'conflict',
  message:
    'This quote came from a backup, and may have been paid after the backup was made. Look at the wallet in the explorer before asking for a new one.',
}

const REQUEST_RESTORED = {
  code: IN_DOUBT.code,
  message:
    'Its signing request came from a backup, and may have been signed and paid since. Import the signed file to find out. If it was never signed, mark this as dealt with.',
}

/** A payment from a backup, which can then be followed on the chain but never signed. */
export function afterRestore(record: PaymentRecord, now: number): PaymentRecord {
  if (record.state !== 'quoted') {
    return record.attempts.length > 0 && !record.settled ? { ...record, restored: true } : record
  }
  const cancelled = advance(record, 'cancel', now, QUOTE_RESTORED)
  return record.request ? advance(cancelled, 'doubt', now, REQUEST_RESTORED) : cancelled
}
