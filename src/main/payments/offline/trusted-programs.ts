import { requireAddress } from '../../../shared/address.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'

export type TrustedPrograms = ReturnType<typeof createTrustedPrograms>

/** The Solana program ids, besides the published ones, that this computer will sign a call to. */
export function createTrustedPrograms(parts: Pick<Parts, 'db' | 'clock' | 'changes' | 'vault'>) {
  const { db, clock, changes, vault } = parts

  function write(sql: string, ...values: (string | number)[]) {
    db.durably(() => db.run(sql, ...values))
    changes.announce('payments')
  }

  return {
    list: () =>
      db
        .all<{ address: string; at: number }>(
          'SELECT address, trusted_at at FROM trusted_programs ORDER BY trusted_at',
        )
        .map(({ address, at }) => ({ address, trustedAt: toInstant(at) })),
    async trust(typed: string, passphrase: string) {
      const address = requireAddress('solana', typed)
      await vault.verifyPassphrase(passphrase)
      write(
        'INSERT OR IGNORE INTO trusted_programs VALUES (?, ?)',
        address,
        Math.round(clock.now()),
      )
    },
    forget: (address: string) => write('DELETE FROM trusted_programs WHERE address = ?', address),
  }
}
