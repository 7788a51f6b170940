import { categories, type Category } from '../../shared/ledger.ts'
import { fromUnits, toUnits } from '../../shared/money.ts'
import type { NetworkId } from '../../shared/networks.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'

export interface EntryRow {
  id: number
  key: string
  day: string
  account_id: string
  staging: number
  category: Category
  currency: string
  /** Positive where money came in. */
  amount: string
  /** An earlier entry for the same key. */
  revises: number | null
  description: string
  path: string | null
  network: NetworkId | null
  tx_hash: string | null
  recorded_at: number
}

/** Writes an entry and adds it to its month's total. Call it in a transaction. Returns its id. */
export function appendEntry(db: Database, entry: Omit<EntryRow, 'id'>): number {
  const { staging, day, account_id: accountId, category, currency, amount } = entry
  db.run(
    'INSERT INTO ledger_entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    entry.key,
    day,
    accountId,
    staging,
    category,
    currency,
    amount,
    entry.revises,
    entry.description,
    entry.path,
    entry.network,
    entry.tx_hash,
    entry.recorded_at,
    fold(`${entry.description} ${categories[category].name} ${entry.tx_hash ?? ''}`),
  )
  const { id = 0 } = db.get<{ id: number }>('SELECT last_insert_rowid() id') ?? {}

  const place = [staging, day.slice(0, 7), accountId, category, currency]
  const before = db.get<{ entries: number; amount: string }>(
    `SELECT entries, amount FROM ledger_totals
     WHERE staging = ? AND month = ? AND account_id = ? AND category = ? AND currency = ?`,
    ...place,
  )
  db.run(
    'REPLACE INTO ledger_totals VALUES (?, ?, ?, ?, ?, ?, ?)',
    ...place,
    (before?.entries ?? 0) + 1,
    fromUnits(toUnits(before?.amount ?? '0') + toUnits(amount)),
  )
  return id
}
