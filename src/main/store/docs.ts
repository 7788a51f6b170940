import type { Page } from '../../shared/contract/common.ts'
import type { Database } from './database.ts'
import { type PageQuery, selectPage } from './select-page.ts'
import type { Stored } from './stored.ts'

/** A row of a table that keeps one JSON document for each of an account's things. */
export interface DocRow {
  account_id: string
  doc: string
}

type Owned<Doc> = Doc & { accountId: string }

/** Each row's document with its account. A row that does not parse is left out, and reported. */
export function readDocs<Doc extends object>(db: Database, shape: Stored<Doc>, rows: DocRow[]) {
  const docs: Owned<Doc>[] = []
  for (const row of rows) {
    const doc = shape.read(db, row.doc)
    if (doc) docs.push({ accountId: row.account_id, ...doc })
  }
  return docs
}

/** One row's document with its account. Throws if it does not parse. */
export function parseDoc<Doc extends object>(shape: Stored<Doc>, row: DocRow): Owned<Doc> {
  return { accountId: row.account_id, ...shape.parse(row.doc) }
}

/** A page of `readDocs`. `total` counts the rows left out too, so that offsets stay true. */
export function readDocPage<Doc extends object>(
  db: Database,
  shape: Stored<Doc>,
  query: Omit<PageQuery, 'select'>,
): Page<Owned<Doc>> {
  const { total, rows } = selectPage<DocRow>(db, { ...query, select: 'account_id, doc' })
  return { total, rows: readDocs(db, shape, rows) }
}
