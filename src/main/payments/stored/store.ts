import type { ListInput, Page } from '../../../shared/contract/common.ts'
import type { PaymentState } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import type { Parts } from '../../parts.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import { isOpen, type PaymentRecord } from '../lifecycle/record.ts'

export interface PaymentStore {
  get: (id: string) => PaymentRecord
  page: (input: ListInput & { state?: PaymentState }) => Page<PaymentRecord>
  /** Those with work left, and those waiting for the operator. */
  outstanding: () => PaymentRecord[]
  /** Those signed since then, and those whose signing request is out. */
  committedSince: (time: number) => PaymentRecord[]
  /** Every payment from the same address on the same network. */
  ofWallet: (like: Pick<PaymentRecord, 'payer' | 'network'>) => PaymentRecord[]
  add: (record: PaymentRecord) => void
  /**
   * Reads, changes and writes with nothing in between, and is on the disk when it returns.
   * Whatever else `change` writes is in the same transaction.
   */
  update: (id: string, change: (record: PaymentRecord) => PaymentRecord) => PaymentRecord
}

interface Row {
  doc: string
}

const toRecord = ({ doc }: Row) => JSON.parse(doc) as PaymentRecord

/** `onWrite` runs in the transaction that writes a payment. */
export function createPaymentStore(
  { db, changes }: Pick<Parts, 'db' | 'changes'>,
  onWrite: (record: PaymentRecord) => void,
): PaymentStore {
  function get(id: string): PaymentRecord {
    const row = db.get<Row>('SELECT doc FROM payments WHERE id = ?', id)
    if (row) return toRecord(row)
    throw new PlacardError('not_found', `There is no payment ${id}.`)
  }

  function write(record: PaymentRecord) {
    const { id, title, party, details, transfer, attempts } = record
    const words = [id, title, party, transfer?.payee, ...details.map(({ value }) => value)]
    db.run(
      `INSERT INTO payments (id, search, open, doc) VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET search = excluded.search, open = excluded.open, doc = excluded.doc`,
      id,
      fold([...words, ...attempts.map(({ hash }) => hash)].join(' ')),
      Number(isOpen(record)),
      JSON.stringify(record),
    )
    onWrite(record)
    changes.announce('payments')
  }

  return {
    get,
    page({ accountId, state, search, offset, limit }) {
      const { total, rows } = selectPage<Row>(db, {
        select: 'doc',
        from: 'payments',
        filters: [['account_id = ?', accountId], ['state = ?', state], ...matching(search)],
        orderBy: 'rowid DESC',
        offset,
        limit,
      })
      return { total, rows: rows.map(toRecord) }
    },
    outstanding: () =>
      db
        .all<Row>(
          `SELECT rowid, doc FROM payments WHERE open
           UNION SELECT rowid, doc FROM payments WHERE state = 'needs_attention'`,
        )
        .map(toRecord),
    committedSince: (time) =>
      db
        .all<Row>(
          `SELECT doc FROM payments WHERE signed_at > ?
           UNION SELECT doc FROM payments WHERE state = 'quoted' AND doc ->> 'request' IS NOT NULL`,
          time,
        )
        .map(toRecord),
    ofWallet: ({ payer, network }) =>
      db
        .all<Row>(
          `SELECT doc FROM payments WHERE doc ->> 'payer' = ? AND doc ->> 'network' = ?`,
          payer,
          network,
        )
        .map(toRecord),
    add: (record) => db.durably(() => write(record)),
    update: (id, change) =>
      db.durably(() => {
        const before = get(id)
        const after = change(before)
        if (JSON.stringify(after) !== JSON.stringify(before)) write(after)
        return after
      }),
  }
}
