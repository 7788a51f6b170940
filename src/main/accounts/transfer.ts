import { remember, unite } from '../ledger/clients.ts'
import type { Database } from '../store/database.ts'

interface Table {
  name: string
  /** Those that can be written, which generated columns cannot. */
  columns: string[]
}

/** Found from the schema, so that a new service's tables need no mention here. */
function tablesByAccount(db: Database): Table[] {
  const tables = db.all<{ name: string }>(
    `SELECT t.name FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
     WHERE t.type = 'table' AND k."table" = 'accounts' AND k."from" = 'account_id'`,
  )
  const columnsOf = (table: string) =>
    db.all<{ name: string }>('SELECT name FROM pragma_table_info(?)', table).map(({ name }) => name)
  return tables.map(({ name }) => ({ name, columns: columnsOf(name) }))
}

/** Both accounts were told of the same things, so each of `from`'s alerts may have a twin. */
function dropRepeatedAlerts(db: Database, from: string, to: string) {
  db.run(
    `DELETE FROM alerts AS mine WHERE account_id = ? AND EXISTS (
       SELECT 1 FROM alerts WHERE account_id = ? AND kind = mine.kind AND subject = mine.subject
         AND (resolved_at IS NULL AND mine.resolved_at IS NULL
           OR abs(raised_at - mine.raised_at) < 30 * 60 * 1000))`,
    from,
    to,
  )
}

/**
 * Gives one account's rows to another, inside the caller's transaction. Where both have a row with
 * the same key, that of `to` stays. Ledger entries cannot move, so the two become one client there.
 */
export function transferRows(db: Database, from: string, to: string) {
  dropRepeatedAlerts(db, from, to)
  db.run('UPDATE alerts SET path = replace(path, ?1, ?2) WHERE account_id = ?1', from, to)
  for (const { name, columns } of tablesByAccount(db)) {
    if (columns.includes('doc')) {
      db.run(
        `UPDATE ${name} SET doc = json_replace(doc, '$.accountId', ?2)
         WHERE account_id = ?1 AND json_valid(doc) AND doc ->> 'accountId' = ?1`,
        from,
        to,
      )
    }
    // Triggers that keep counts see a row being inserted and deleted, but not changing account.
    if (db.get(`SELECT 1 FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ?`, name)) {
      const values = columns.map((column) => (column === 'account_id' ? '?2' : column))
      db.run(
        `INSERT INTO ${name} (${columns.join()}) SELECT ${values.join()} FROM ${name}
         WHERE account_id = ?1 ON CONFLICT DO NOTHING`,
        from,
        to,
      )
    } else db.run(`UPDATE OR IGNORE ${name} SET account_id = ?2 WHERE account_id = ?1`, from, to)
    db.run(`DELETE FROM ${name} WHERE account_id = ?`, from)
  }
  if (db.get('SELECT 1 FROM ledger_accounts WHERE account_id = ?', from)) {
    remember(db, to)
    unite(db, to, from)
  }
}
