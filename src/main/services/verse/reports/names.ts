import type { Database } from '../../../store/database.ts'

export type Names = ReturnType<typeof namesIn>

/** What an account calls the things that reports give only by id. Null where it has no name. */
export function namesIn(db: Database, accountId: string) {
  function lookUp(table: string, name: string) {
    const rows = db.all<{ id: string; name: string | null }>(
      `SELECT id, ${name} name FROM ${table} WHERE account_id = ?`,
      accountId,
    )
    const names = new Map(rows.map((row) => [row.id, row.name]))
    return (id: string | null) => (id === null ? null : (names.get(id) ?? null))
  }
  return {
    campaign: lookUp('campaigns', `doc ->> 'name'`),
    creative: lookUp('creatives', `doc ->> 'name'`),
    venue: lookUp('venues', 'name'),
  }
}
