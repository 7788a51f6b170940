import type { Account } from '../../shared/contract/accounts.ts'
import { type ImportPreview, MAX_BULK_ITEMS } from '../../shared/contract/bulk.ts'
import { hasCode } from '../../shared/errors.ts'
import { readOnlyProblem } from '../accounts/writable.ts'
import { VENUE_DEFAULT } from '../changes/words.ts'
import { storedScreen } from '../edits/docs.ts'
import { fromInert } from '../files/csv.ts'
import { readCsv } from '../files/read-csv.ts'
import type { Parts } from '../parts.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'
import { toScreen } from '../venues/names.ts'
import { adRatioReader } from './ad-ratio-column.ts'
import { type Cells, changeIn, COLUMNS, directoryOf, problem } from './import-row.ts'
import { differences, screenName } from './screen-plan.ts'

const NO_HEADER =
  'No row of headings was found. The file needs an “Id” column, and at least one of “Label”, “Venue”, “Ad ratio” and “Playlist”. Export the list of screens to start from.'

function directories(db: Database, accountId: string) {
  type Named = { id: string; name: string }
  const venues = db.all<Named>(
    `SELECT id, name FROM venues WHERE account_id = ?1
     UNION SELECT venue_id, venue_id FROM screens WHERE account_id = ?1`,
    accountId,
  )
  const playlists = db.all<Named>(
    `SELECT id, doc ->> 'name' name FROM playlists WHERE account_id = ?`,
    accountId,
  )
  return {
    venues: directoryOf(venues),
    playlists: directoryOf([...playlists, { id: null, name: VENUE_DEFAULT }]),
  }
}

/** The one screen that a row names. Two tokens for one workspace both hold its screens. */
function locate<Place extends { account: Account }>(db: Database, places: Place[], cells: Cells) {
  const { id, account: label } = cells
  if (!id) throw problem('It has no screen id. Fill it in, or delete the row.')
  const holding = (screenId: string) =>
    places.flatMap((place) => {
      const row = db.get<{ doc: string }>(
        'SELECT doc FROM screens WHERE account_id = ? AND id = ?',
        place.account.id,
        screenId,
      )
      const doc = storedScreen.read(db, row?.doc)
      return doc ? { ...place, doc } : []
    })
  const exact = holding(id)
  const found = exact.length > 0 ? exact : holding(id.toLowerCase())
  const [only, another] =
    found.length > 1 && label
      ? found.filter(({ account }) => fold(account.label) === fold(fromInert(label)))
      : found
  if (only && !another) return only
  throw problem(
    found.length === 0
      ? `Placard has no screen with the id “${id}”. Check it, or refresh the list of screens.`
      : `The screen “${id}” is in ${found.length} accounts. Name one of them in an “Account” column.`,
  )
}

/** What a CSV file would change, or else every row that stands in the way. */
export function previewImport({ db, accounts }: Parts, bytes: Buffer): ImportPreview {
  const { headings, rows, problems, ignoredColumns, encoding } = readCsv(bytes, {
    columns: COLUMNS,
    key: 'id',
    noHeader: NO_HEADER,
    maxRows: MAX_BULK_ITEMS,
  })
  const readAdRatio = adRatioReader(
    headings.adRatio ?? '',
    rows.flatMap(({ cells }) => cells.adRatio ?? []),
  )
  const places = accounts
    .list('verse')
    .map((account) => ({ account, ...directories(db, account.id) }))
  const seen = new Map<string, { row: number; change: string }>()
  const edits: ImportPreview['edits'] = []

  function readRow(row: number, cells: Cells) {
    const { account, doc, ...named } = locate(db, places, cells)
    const screen = toScreen(db, account.id, doc)
    const change = changeIn(cells, screen, { ...named, readAdRatio })
    const key = `${account.id} ${doc.id}`
    const earlier = seen.get(key)
    if (earlier?.change === JSON.stringify(change)) return
    if (earlier)
      throw problem(`Row ${earlier.row} gives the same screen other values. Delete one of the two.`)
    seen.set(key, { row, change: JSON.stringify(change) })
    if (Object.keys(change).length === 0) return
    if (account.readOnly) throw problem(readOnlyProblem(account))
    edits.push({
      accountId: account.id,
      id: doc.id,
      name: screenName(screen),
      change,
      differences: differences(screen, toScreen(db, account.id, { ...doc, ...change }), change),
    })
  }

  for (const { row, cells } of rows) {
    try {
      readRow(row, cells)
    } catch (error) {
      if (!hasCode(error, 'invalid_input')) throw error
      problems.push({ row, message: error.message })
    }
  }
  return {
    edits: problems.length > 0 ? [] : edits,
    unchanged: seen.size - edits.length,
    problems: problems.toSorted((a, b) => a.row - b.row),
    ignoredColumns,
    encoding,
  }
}
