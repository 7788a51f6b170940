import { z } from 'zod'
import { networkId } from '../../../shared/contract/networks.ts'
import type { NetworkId } from '../../../shared/networks.ts'
import { createPaymentReader } from '../../payments/stored/reader.ts'
import type { Database } from '../../store/database.ts'
import type { EscrowTransaction } from './escrow-transaction.ts'
import type { Parts } from './parts.ts'

export const WITHDRAWAL = 'escrow_withdrawal'

export const withdrawalOrder = z.object({
  network: networkId,
  escrow: z.string(),
  units: z.string(),
})

export interface EscrowRef {
  network: NetworkId
  escrow: string
}

export type EscrowBook = ReturnType<typeof createEscrowBook>

const total = (amounts: bigint[]) => amounts.reduce((sum, each) => sum + each, 0n)

/** Money may have been withdrawn up to this moment, so no earlier block can say what is left. */
export function noteRestore(db: Database, now: number): string[] {
  db.run('DELETE FROM escrow_restores')
  db.run('INSERT INTO escrow_restores VALUES (?)', Math.round(now))
  return []
}

/** What of an escrow is still the operator's. Its balance is only the sum of everyone's. */
export function createEscrowBook({ db }: Pick<Parts, 'db'>) {
  const depositsIn = ({ network, escrow }: EscrowRef) =>
    db.all<{ signature: string; units: string }>(
      'SELECT signature, units FROM escrow_unspent WHERE network = ? AND escrow = ?',
      network,
      escrow,
    )

  return {
    /** Sets how much of one deposit was never spent. It outlives the check and the account. */
    setUnspent(signature: string, { network, escrow }: EscrowRef, units: bigint) {
      db.run(
        `INSERT INTO escrow_unspent VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET units = excluded.units WHERE units <> excluded.units`,
        signature,
        network,
        escrow,
        String(units),
      )
    },
    /** The signatures of the deposits that this profile made. */
    deposits: (ref: EscrowRef) => depositsIn(ref).map(({ signature }) => signature),
    hasDeposits: () => db.get('SELECT 1 FROM escrow_unspent LIMIT 1') !== undefined,
    neverSpent: (ref: EscrowRef) => total(depositsIn(ref).map(({ units }) => BigInt(units))),

    /** The escrow's history, as far as it has been read and found whole. */
    transactions: ({ network, escrow }: EscrowRef): EscrowTransaction[] =>
      db
        .all<{ signature: string; slot: number; change: string; withdrawn: string }>(
          'SELECT signature, slot, change, withdrawn FROM escrow_transactions WHERE network = ? AND escrow = ?',
          network,
          escrow,
        )
        .map((row) => ({ ...row, change: BigInt(row.change), withdrawn: BigInt(row.withdrawn) })),
    addTransactions: ({ network, escrow }: EscrowRef, added: EscrowTransaction[]) =>
      db.transaction(() => {
        for (const { signature, slot, change, withdrawn } of added) {
          const values = [network, escrow, signature, slot, String(change), String(withdrawn)]
          db.run('REPLACE INTO escrow_transactions VALUES (?, ?, ?, ?, ?, ?)', ...values)
        }
      }),
    /** What a read that failed part way had fetched. Public RPCs allow few requests at a time. */
    effectsRead: new Map<string, Pick<EscrowTransaction, 'change' | 'withdrawn'>>(),
    restoredAt: () => db.get<{ at: number }>('SELECT restored_at at FROM escrow_restores')?.at ?? 0,

    /**
     * The withdrawals in `history`, and those signed here that it lacks and that could still land.
     * The payment `except` counts in neither.
     */
    withdrawn({ network, escrow }: EscrowRef, history: EscrowTransaction[], except?: string) {
      const onChain = new Map(history.map(({ signature, withdrawn }) => [signature, withdrawn]))
      const inFlight: bigint[] = []
      for (const payment of createPaymentReader(db).signedOfKind(WITHDRAWAL, network)) {
        const order = withdrawalOrder.parse(payment.order)
        const hashes = payment.attempts.map(({ hash }) => hash)
        if (payment.id === except) for (const hash of hashes) onChain.delete(hash)
        else if (order.escrow === escrow && payment.state !== 'failed') {
          if (!hashes.some((hash) => onChain.has(hash))) inFlight.push(BigInt(order.units))
        }
      }
      return total([...onChain.values(), ...inFlight])
    },
  }
}
