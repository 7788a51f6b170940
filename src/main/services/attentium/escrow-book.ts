import { z } from 'zod'
import type { NetworkId } from '../../../shared/networks.ts'
import type { Parts } from '../../parts.ts'
import { createPaymentReader } from '../../payments/stored/reader.ts'

export const WITHDRAWAL = 'escrow_withdrawal'

const withdrawalOrder = z.object({ escrow: z.string(), units: z.string() })

export interface EscrowRef {
  network: NetworkId
  escrow: string
}

export type EscrowBook = ReturnType<typeof createEscrowBook>

const total = (rows: { units: string }[]) => rows.reduce((sum, row) => sum + BigInt(row.units), 0n)

/** What of an escrow is still the operator's. The chain knows only the sum of everyone's. */
export function createEscrowBook({ db }: Pick<Parts, 'db'>) {
  return {
    /** Sets how much of one deposit was never spent. It outlives the check and the account. */
    setUnspent(signature: string, { network, escrow }: EscrowRef, units: bigint) {
      db.run(
        'REPLACE INTO escrow_unspent VALUES (?, ?, ?, ?)',
        signature,
        network,
        escrow,
        String(units),
      )
    },
    neverSpent: ({ network, escrow }: EscrowRef) =>
      total(
        db.all(
          'SELECT units FROM escrow_unspent WHERE network = ? AND escrow = ?',
          network,
          escrow,
        ),
      ),
    /** Counts every withdrawal that has landed or still could. */
    withdrawn: ({ network, escrow }: EscrowRef, except = '') =>
      total(
        createPaymentReader(db)
          .signedOfKind(WITHDRAWAL, network)
          .filter(({ id, state }) => id !== except && state !== 'failed')
          .map(({ order }) => withdrawalOrder.parse(order))
          .filter((order) => order.escrow === escrow),
      ),
  }
}
