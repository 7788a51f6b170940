import type { ServiceId } from '../../shared/contract/accounts.ts'
import type { Database } from '../store/database.ts'

/** Stands in a column for money that moved under no account, such as a send. */
export const NO_ACCOUNT = ''

/** Notes an account as it is now, for when it is gone. Returns whether its money is pretend. */
export function remember(db: Database, accountId: string): { staging: boolean } {
  db.run(
    `INSERT INTO ledger_accounts
     SELECT own.id, own.id, own.service, own.label, holder.staging
     FROM accounts own JOIN accounts holder ON holder.id = coalesce(own.parent_id, own.id)
     WHERE own.id = ?
     ON CONFLICT DO UPDATE SET label = excluded.label, staging = excluded.staging
     WHERE label != excluded.label OR staging != excluded.staging`,
    accountId,
  )
  const sql = 'SELECT staging FROM ledger_accounts WHERE account_id = ?'
  return { staging: db.get<{ staging: number }>(sql, accountId)?.staging === 1 }
}

/** Makes one client of two accounts that have shown the same money. Returns whether it is news. */
export function unite(db: Database, first: string, second: string): boolean {
  const clientOf = '(SELECT client_id FROM ledger_accounts WHERE account_id = ?)'
  const sql = `UPDATE ledger_accounts SET client_id = ${clientOf}
               WHERE client_id = ${clientOf} AND client_id != ${clientOf}`
  return db.run(sql, first, second, first) > 0
}

export interface Client {
  id: string
  name: string
  service: ServiceId
  /** An account of this client that is still connected. */
  connectedAs: string | null
}

/** Each account's client, named after an account that is still connected, or else the last one. */
export function clientsByAccount(db: Database): Map<string, Client> {
  const rows = db.all<Client & { accountId: string }>(
    `SELECT known.account_id accountId, known.client_id id, known.service,
       coalesce(live.label, known.label) name, live.id connectedAs
     FROM ledger_accounts known LEFT JOIN accounts live ON live.id = known.account_id
     ORDER BY live.id IS NOT NULL, iif(live.id IS NULL, known.rowid, -known.rowid)`,
  )
  const clients = new Map(rows.map((row) => [row.id, row]))
  return new Map(rows.map((row) => [row.accountId, clients.get(row.id) ?? row]))
}
