import type { ListInput, Page } from '../../shared/contract/common.ts'
import type { LedgerEntry, LedgerScope } from '../../shared/contract/ledger.ts'
import { categories } from '../../shared/ledger.ts'
import { toMoney, toUnits } from '../../shared/money.ts'
import { explorerUrlOf } from '../../shared/networks.ts'
import { toInstant } from '../../shared/time.ts'
import { createPaymentReader } from '../payments/stored/reader.ts'
import type { Database } from '../store/database.ts'
import { fold, searchWords } from '../store/search.ts'
import { type Filter, selectPage, whereOf } from '../store/select-page.ts'
import type { EntryRow } from './append.ts'
import { clientsByAccount, NO_ACCOUNT } from './clients.ts'
import { readPrices } from './estimates.ts'
import { afterMonth, beforeMonth, filtersOf, totalsFiltersOf } from './scope.ts'

const EXPORT_BATCH = 500

/** A payment's purpose can be changed, and an entry cannot, so it is looked up by the entry's path. */
const purposesByPath = (db: Database) =>
  new Map(
    [...createPaymentReader(db).purposes()].map(([id, purpose]) => [`/payments/${id}`, purpose]),
  )

/** Over this many rows, GLOB is a third quicker than `instr`. Brackets make its wildcards plain. */
function containing(db: Database, search: string | undefined): Filter[] {
  const words = searchWords(search)
  const purposes = words.length > 0 ? [...purposesByPath(db)] : []
  return words.map((word) => {
    const glob = `*${word.replace(/[*?[]/g, '[$&]')}*`
    const paths = purposes.filter(([, text]) => fold(text).includes(word)).map(([path]) => path)
    if (paths.length === 0) return ['search GLOB ?', glob]
    return [
      `search GLOB (? ->> 'glob') OR path IN (SELECT value FROM json_each(?, '$.paths'))`,
      JSON.stringify({ glob, paths }),
    ]
  })
}

function presenter(db: Database, scope: LedgerScope): (row: EntryRow) => LedgerEntry {
  const clients = clientsByAccount(db)
  const estimate = readPrices(db)
  const purposes = purposesByPath(db)
  const connected = new Set(db.all<{ id: string }>('SELECT id FROM accounts').map(({ id }) => id))

  return (row) => {
    const { account_id: enteredBy, category, network, tx_hash: txHash } = row
    const client = clients.get(enteredBy)
    const shownBy = connected.has(enteredBy) ? enteredBy : client?.connectedAs
    const isAccountsPage = enteredBy !== NO_ACCOUNT && row.path?.includes(enteredBy)
    const amount = toMoney(toUnits(row.amount), row.currency)
    return {
      id: String(row.id),
      day: row.day,
      recordedAt: toInstant(row.recorded_at),
      accountId: scope.accountId ?? shownBy ?? (enteredBy || null),
      service: client?.service ?? null,
      client: client?.name ?? null,
      category,
      side: categories[category].side,
      description: row.description,
      purpose: purposes.get(row.path ?? '') ?? null,
      amount,
      revises: row.revises === null ? null : String(row.revises),
      staging: row.staging === 1,
      path: isAccountsPage ? (shownBy && row.path?.replace(enteredBy, shownBy)) || null : row.path,
      network,
      txHash,
      explorerUrl: network && txHash && explorerUrlOf(network, txHash),
      estimate: category === 'network_fee' ? estimate(amount) : null,
    }
  }
}

/** How many entries a scope holds and the months that they span, from the totals alone. */
function extentOf(db: Database, scope: LedgerScope) {
  const where = whereOf(totalsFiltersOf(db, scope))
  return db.get<{ count: number; first: string; last: string }>(
    `SELECT sum(entries) count, min(month) first, max(month) last FROM ledger_totals ${where.sql}
     HAVING count > 0`,
    ...where.values,
  )
}

export function listEntries(db: Database, input: ListInput & LedgerScope): Page<LedgerEntry> {
  const extent = extentOf(db, input)
  if (!extent) return { total: 0, rows: [] }
  const words = containing(db, input.search)
  const { total, rows } = selectPage<EntryRow>(db, {
    ...input,
    select: '*',
    from: 'ledger_entries INDEXED BY ledger_entries_by_day',
    filters: [
      ...words,
      ...filtersOf(db, input),
      ['day > ?', beforeMonth(extent.first)],
      ['day < ?', afterMonth(extent.last)],
    ],
    orderBy: 'day DESC, id DESC',
    count: words.length === 0 ? () => extent.count : undefined,
  })
  return { total, rows: rows.map(presenter(db, input)) }
}

/** The entries that there are when it begins, oldest first. Each batch starts from the last key. */
export function* entryBatches(
  db: Database,
  scope: LedgerScope & Pick<ListInput, 'search'>,
): Generator<LedgerEntry[]> {
  const extent = extentOf(db, scope)
  if (!extent) return
  const present = presenter(db, scope)
  const newest = db.get<{ id: number }>('SELECT max(id) id FROM ledger_entries')?.id
  const filters: Filter[] = [
    ...filtersOf(db, scope),
    ...containing(db, scope.search),
    ['+id <= ?', newest],
  ]

  function read(order: string, ...range: Filter[]) {
    const where = whereOf([...filters, ...range])
    return db.all<EntryRow>(
      `SELECT * FROM ledger_entries INDEXED BY ledger_entries_by_day ${where.sql}
       ORDER BY ${order} LIMIT ${EXPORT_BATCH}`,
      ...where.values,
    )
  }
  const after = (day: string) =>
    read('day, id', ['day > ?', day], ['day < ?', afterMonth(extent.last)])

  // Two seeks, because SQLite would answer `(day, id) > (?, ?)` by rereading the day from its start.
  let rows = after(beforeMonth(extent.first))
  for (let last = rows.at(-1); last; last = rows.at(-1)) {
    yield rows.map(present)
    rows = read('id', ['day = ?', last.day], ['id > ?', last.id])
    if (rows.length === 0) rows = after(last.day)
  }
}
