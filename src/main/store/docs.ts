import type { Page } from '../../shared/contract/common.ts'
import type { Database } from './database.ts'
import { type PageQuery, selectPage } from './select-page.ts'

/** A row of a table that keeps one JSON document for each of an account's things. */
export interface DocRow {
  account_id: string
  doc: string
}

// oxlint-disable-next-line typescript/no-unnecessary-type-parameters
export function withAccount<Row extends { accountId: string }>(row: DocRow): Row {
  return { accountId: row.account_id, ...(JSON.parse(row.doc) as object) } as Row
}

export function selectDocs<Row extends { accountId: string }>(
  db: Database,
  query: Omit<PageQuery, 'select'>,
): Page<Row> {
  const { total, rows } = selectPage<DocRow>(db, { ...query, select: 'account_id, doc' })
  return { total, rows: rows.map(withAccount<Row>) }
}
