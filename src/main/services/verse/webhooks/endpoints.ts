import { z } from 'zod'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Webhook } from '../../../../shared/contract/ingress.ts'
import { toInstant } from '../../../../shared/time.ts'
import type { Parts } from '../../../parts.ts'
import { type DocRow, readDocs } from '../../../store/docs.ts'
import { stored } from '../../../store/stored.ts'

const storedEndpoint = stored(
  'webhook',
  z.object({
    id: z.string(),
    url: z.string().nullable(),
    events: z.array(z.string()),
    addedAt: z.string(),
  }),
)

export type Endpoints = ReturnType<typeof createEndpoints>

/** An account may have several: one that was replaced sends until it is deleted at VERSE. */
export function createEndpoints({ db, vault, clock, changes }: Parts) {
  return {
    list: (accountId?: string): Webhook[] =>
      readDocs(
        db,
        storedEndpoint,
        db.all<DocRow>(
          `SELECT account_id, doc FROM verse_webhooks
           WHERE account_id = coalesce(?, account_id) ORDER BY rowid`,
          accountId ?? null,
        ),
      ),
    /** On the disk when it returns. Sealing works while the vault is locked. */
    add({ accountId, ...endpoint }: Omit<Webhook, 'addedAt'>, secret: string): Webhook {
      const doc = { ...endpoint, addedAt: toInstant(clock.now()) }
      const values = [accountId, doc.id, vault.seal(secret), JSON.stringify(doc)]
      db.durably(() => db.run('REPLACE INTO verse_webhooks VALUES (?, ?, ?, ?)', ...values))
      changes.announce('ingress')
      return { accountId, ...doc }
    },
    /** Throws `vault_locked`. */
    secretsOf: (accountId: string | null) =>
      db
        .all<{ sealed: string }>(
          'SELECT sealed_secret sealed FROM verse_webhooks WHERE account_id = ?',
          accountId,
        )
        .map(({ sealed }) => vault.unseal(sealed)),
    remove({ accountId, id }: Ref) {
      db.run('DELETE FROM verse_webhooks WHERE account_id = ? AND id = ?', accountId, id)
      changes.announce('ingress')
    },
  }
}
