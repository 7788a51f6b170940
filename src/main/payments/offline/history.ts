import type { z } from 'zod'
import type { Page } from '../../../shared/contract/common.ts'
import {
  type OfflineSignature,
  signatureDetails,
} from '../../../shared/contract/offline-signing.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import { selectPage } from '../../store/select-page.ts'
import { stored } from '../../store/stored.ts'

const storedDetails = stored('offline signature', signatureDetails)

interface Row {
  digest: string
  signed_at: number
  amount: string
  currency: string
  counted: number
  doc: string | null
}

export type SigningHistory = ReturnType<typeof createSigningHistory>

/** What this computer signed for another. The daily limits are read from the same table. */
export function createSigningHistory({
  db,
  clock,
  changes,
}: Pick<Parts, 'db' | 'clock' | 'changes'>) {
  return {
    /**
     * Is on the disk when it returns, in one transaction with whatever `alongside` writes. The same
     * request, signed again, stays one entry.
     */
    add(digest: string, details: z.output<typeof signatureDetails>, alongside: () => void) {
      const { amount, direction } = details.transfer
      db.durably(() => {
        db.run(
          'REPLACE INTO offline_signatures VALUES (?, ?, ?, ?, ?, ?)',
          digest,
          Math.round(clock.now()),
          amount.amount,
          amount.currency,
          Number(!direction),
          JSON.stringify(signatureDetails.parse(details)),
        )
        alongside()
      })
      changes.announce('payments')
    },
    page(paging: { offset: number; limit: number }): Page<OfflineSignature> {
      const { total, rows } = selectPage<Row>(db, {
        select: '*',
        from: 'offline_signatures',
        filters: [],
        orderBy: 'signed_at DESC, rowid DESC',
        ...paging,
      })
      return {
        total,
        rows: rows.map(({ digest, signed_at: signedAt, amount, currency, counted, doc }) => ({
          id: digest,
          signedAt: toInstant(signedAt),
          amount: { amount, currency },
          counted: counted === 1,
          details: storedDetails.read(db, doc) ?? null,
        })),
      }
    },
  }
}
