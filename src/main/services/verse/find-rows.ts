import type { Database } from '../../store/database.ts'
import type { Reading } from '../../edits/entity.ts'
import type { Shown } from '../../edits/fields.ts'
import type { RemotePage } from '../../sync/mirror.ts'
import { PAGE_SIZE } from './assumptions.ts'

/** Reads a list until it has shown every one of these rows, or has ended. */
export async function findRows<Doc>(
  pages: AsyncIterable<RemotePage<Shown<Doc>>>,
  sought: { id: string }[],
): Promise<Reading<Doc>> {
  const ids = new Set(sought.map(({ id }) => id))
  const rows = new Map<string, Shown<Doc>>()
  let isWhole = true
  for await (const page of pages) {
    for (const row of page.docs) if (ids.has(row.id)) rows.set(row.id, row)
    if (rows.size === ids.size) return { rows, isWhole: true, isFullest: true }
    if (page.end && page.end !== 'whole') isWhole = false
    if (page.skipped.some(({ id }) => id === null || ids.has(id))) isWhole = false
  }
  return { rows, isWhole, isFullest: true }
}

/** About how many requests it takes to read an account's whole list. */
export function pagesOf(db: Database, table: 'campaigns' | 'screens', accountId: string): number {
  const sql = `SELECT count(*) n FROM ${table} WHERE account_id = ?`
  return Math.max(1, Math.ceil((db.get<{ n: number }>(sql, accountId)?.n ?? 0) / PAGE_SIZE))
}
