import type { ListInput, Page } from '../../../shared/contract/common.ts'
import type { PaymentState } from '../../../shared/contract/payments.ts'
import { PlacardError } from '../../../shared/errors.ts'
import type { NetworkId } from '../../../shared/networks.ts'
import type { Database } from '../../store/database.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import { stored } from '../../store/stored.ts'
import { type PaymentRecord, paymentRecord } from './schema.ts'

export type PaymentReader = ReturnType<typeof createPaymentReader>

interface Row {
  doc: string
}

const storedPayment = stored('payment', paymentRecord)
const toRecord = ({ doc }: Row) => storedPayment.parse(doc)

/** Every query of the `payments` table. No file outside this folder names the table. */
export function createPaymentReader(db: Database) {
  const select = (sql: string, ...values: (string | number)[]) =>
    db.all<Row>(sql, ...values).map(toRecord)

  return {
    get(id: string): PaymentRecord {
      const [record] = select('SELECT doc FROM payments WHERE id = ?', id)
      if (record) return record
      throw new PlacardError('not_found', `There is no payment ${id}.`)
    },
    page(input: ListInput & { state?: PaymentState }): Page<PaymentRecord> {
      const { accountId, state, search, offset, limit } = input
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
    /** Those with work left, and those waiting for the operator. */
    outstanding: () =>
      select(`SELECT rowid, doc FROM payments WHERE open
              UNION SELECT rowid, doc FROM payments WHERE state = 'needs_attention'`),
    /** Those signed since then, and those whose signing request is out. */
    committedSince: (time: number) =>
      select(
        `SELECT doc FROM payments WHERE signed_at > ?
         UNION SELECT doc FROM payments WHERE state = 'quoted' AND doc ->> 'request' IS NOT NULL`,
        time,
      ),
    /** Those signed since then, the earliest first. */
    signedSince: (time: number) =>
      select('SELECT doc FROM payments WHERE signed_at > ? ORDER BY signed_at', time),
    /** Every payment from the same address on the same network. */
    ofWallet: ({ payer, network }: Pick<PaymentRecord, 'payer' | 'network'>) =>
      select(
        `SELECT doc FROM payments WHERE doc ->> 'payer' = ? AND doc ->> 'network' = ?`,
        payer,
        network,
      ),
    /** The same wallet's other payments that were signed for the same slot. */
    sharingSlot: ({ id, payer, network, attempts }: PaymentRecord) =>
      select(
        `SELECT doc FROM payments WHERE doc ->> '$.attempts[0].slot' = ?
           AND doc ->> 'payer' = ? AND doc ->> 'network' = ? AND id <> ?`,
        attempts[0]?.slot ?? '',
        payer,
        network,
        id,
      ),
    /** Those from any wallet, on any network, that were signed for an address. */
    signedFor: (address: string) =>
      select(
        `SELECT doc FROM payments WHERE signed_at IS NOT NULL AND doc ->> '$.transfer.payee' = ?`,
        address,
      ),
    /** Those from any wallet that have paid an address. */
    paidTo: (address: string, network: NetworkId) =>
      select(
        `SELECT doc FROM payments WHERE doc ->> '$.transfer.payee' = ?
           AND doc ->> 'network' = ? AND doc ->> 'landedHash' IS NOT NULL`,
        address,
        network,
      ),
    /** The purpose of each payment that has one, by its id. */
    purposes: () =>
      new Map(
        db
          .all<{ id: string; purpose: string }>(
            `SELECT id, doc ->> 'purpose' purpose FROM payments WHERE purpose IS NOT NULL`,
          )
          .map(({ id, purpose }) => [id, purpose]),
      ),
    /** The payments of one kind of purchase on a network that were ever signed. */
    signedOfKind: (kind: string, network: NetworkId) =>
      select(
        `SELECT doc FROM payments
         WHERE signed_at IS NOT NULL AND doc ->> 'kind' = ? AND doc ->> 'network' = ?`,
        kind,
        network,
      ),
    /** The ids of those that were refused or cancelled. */
    abandonedIds: () =>
      db
        .all<{ id: string }>(`SELECT id FROM payments WHERE state IN ('refused', 'cancelled')`)
        .map(({ id }) => id),
    /** The networks on which anything was ever quoted. */
    networksUsed: () =>
      db
        .all<{ id: string }>(`SELECT DISTINCT doc ->> 'network' id FROM payments`)
        .map(({ id }) => paymentRecord.shape.network.parse(id)),
  }
}
