import type { Parts } from '../../parts.ts'
import { fold } from '../../store/search.ts'
import { isOpen } from '../lifecycle/record.ts'
import { createPaymentReader, type PaymentReader } from './reader.ts'
import { type PaymentRecord, paymentRecord } from './schema.ts'

export interface PaymentStore extends PaymentReader {
  add: (record: PaymentRecord) => void
  /**
   * Reads, changes and writes with nothing in between, and is on the disk when it returns.
   * Whatever else `change` writes is in the same transaction.
   */
  update: (id: string, change: (record: PaymentRecord) => PaymentRecord) => PaymentRecord
}

/** `onWrite` runs in the transaction that writes a payment. */
export function createPaymentStore(
  { db, changes }: Pick<Parts, 'db' | 'changes'>,
  onWrite: (record: PaymentRecord) => void,
): PaymentStore {
  const reader = createPaymentReader(db)

  /** What could not be read back is never written. The schema also fixes the order of the keys. */
  const toDoc = (record: PaymentRecord) => JSON.stringify(paymentRecord.parse(record))

  function write(record: PaymentRecord) {
    const { id, title, party, purpose, details, transfer, attempts, minedHash } = record
    const words = [
      id,
      title,
      party,
      purpose,
      transfer?.payee,
      minedHash,
      ...details.map(({ value }) => value),
    ]
    db.run(
      `INSERT INTO payments (id, search, open, doc) VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET search = excluded.search, open = excluded.open, doc = excluded.doc`,
      id,
      fold([...words, ...attempts.map(({ hash }) => hash)].join(' ')),
      Number(isOpen(record)),
      toDoc(record),
    )
    onWrite(record)
    changes.announce('payments')
  }

  return {
    ...reader,
    add: (record) => db.durably(() => write(record)),
    update: (id, change) =>
      db.durably(() => {
        const before = reader.get(id)
        const after = change(before)
        if (toDoc(after) !== JSON.stringify(before)) write(after)
        return after
      }),
  }
}
