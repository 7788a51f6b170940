import type { Account } from '../../shared/contract/accounts.ts'
import { MAX_BULK_ITEMS } from '../../shared/contract/bulk.ts'
import type { ImportedEdit, ImportPreview } from '../../shared/contract/screen-import.ts'
import { type Screen, type ScreenChange, screenChange } from '../../shared/contract/screens.ts'
import { plural } from '../../shared/plural.ts'
import { hasCode } from '../../shared/errors.ts'
import { readOnlyProblem } from '../accounts/writable.ts'
import type { ChangeService } from '../changes/changes.ts'
import { distinct } from '../changes/plan.ts'
import { VENUE_DEFAULT, type Words } from '../changes/words.ts'
import { storedScreen } from '../edits/docs.ts'
import { fromInert } from '../files/csv.ts'
import { readCsv } from '../files/read-csv.ts'
import type { Parts } from '../parts.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'
import { toScreen } from '../venues/names.ts'
import { adRatioReader } from './ad-ratio-column.ts'
import { type Cells, changeIn, COLUMNS, directoryOf, editedCells, problem } from './import-row.ts'
import { EXPORT_CHECK, readExportCheck } from './export-check.ts'

const NO_HEADER =
  'No row of headings was found. The file needs an “Id” column, and at least one of “Label”, “Venue”, “Ad ratio” and “Playlist”. Export the list of screens to start from.'

/** What a cell may say to take a screen off its playlist. */
const NO_PLAYLIST = [VENUE_DEFAULT, 'No playlist', 'None', '(none)']

const FIELDS = screenChange.keyof().options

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
    playlists: directoryOf([...playlists, ...NO_PLAYLIST.map((name) => ({ id: null, name }))]),
  }
}

/** Whether a row is as it was exported. */
function isUntouched(cells: Cells): boolean {
  const wasExported = readExportCheck(cells.check, cells.id ?? '')
  return wasExported !== undefined && Object.keys(editedCells(cells, wasExported)).length === 0
}

/**
 * The one screen that a row names. A staging account may hold the same id as a live one. Nothing for
 * an untouched row whose screen has been unpaired since the export.
 */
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
  if (found.length === 0 && isUntouched(cells)) return undefined
  throw problem(
    found.length === 0
      ? `Placard has no screen with the id “${id}”. Check it, or refresh the list of screens.`
      : `The screen “${id}” is in ${found.length} accounts. Name one of them in an “Account” column.`,
  )
}

/** The part of a change that sets `fields`, or nothing if that is empty. */
function editOf(
  differences: Words['differences'],
  screen: Screen,
  fields: (keyof ScreenChange)[],
  wanted: ScreenChange,
): ImportedEdit[] {
  if (fields.length === 0) return []
  const { accountId, id, label, venueName } = screen
  const pick = (from: ScreenChange): ScreenChange =>
    Object.fromEntries(
      fields.flatMap((field) => (from[field] === undefined ? [] : [[field, from[field]]])),
    )
  const [onlyIf, change] = [pick(screen), pick(wanted)]
  const name = `${label}, ${venueName}`
  return [
    {
      accountId,
      id,
      name,
      change,
      onlyIf,
      differences: differences({ kind: 'screens', accountId }, onlyIf, change),
    },
  ]
}

function warningsAbout({ unchecked, cleared }: Record<'unchecked' | 'cleared', number>): string[] {
  return [
    unchecked > 0 &&
      `Placard cannot tell which cells were edited in ${plural(unchecked, 'row')} without the “${EXPORT_CHECK}” of an export. There, every cell that differs from the screen as it is now counts.`,
    cleared > 0 &&
      `The playlist was cleared in ${plural(cleared, 'row')}, but a blank cell changes nothing. Write “No playlist” to take a screen off its playlist.`,
  ].filter((warning) => warning !== false)
}

/** What a CSV file would change, or else every row that stands in the way. */
export function previewImport(
  { db, accounts }: Parts,
  { differences, durationOf }: Pick<ChangeService, 'differences' | 'durationOf'>,
  bytes: Buffer,
): ImportPreview {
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
  const conflicts: ImportPreview['conflicts'] = []
  const doubts = { unchecked: 0, cleared: 0 }
  let unchanged = 0

  function readRow(row: number, cells: Cells) {
    const place = locate(db, places, cells)
    if (!place) return void unchanged++
    const { account, doc, ...named } = place
    const screen = toScreen(db, account.id, doc)
    const wasExported = readExportCheck(cells.check, doc.id)
    const edited = wasExported ? editedCells(cells, wasExported) : cells
    const change = changeIn(edited, screen, { ...named, readAdRatio })
    const key = `${account.id} ${doc.id}`
    const earlier = seen.get(key)
    if (earlier?.change === JSON.stringify(change)) return
    if (earlier)
      throw problem(`Row ${earlier.row} gives the same screen other values. Delete one of the two.`)
    seen.set(key, { row, change: JSON.stringify(change) })
    const isCleared = (cell: 'playlistId' | 'playlistName') =>
      headings[cell] && !cells[cell] && wasExported && !wasExported(cell, null)
    const hasPlaylist = edited.playlistId ?? edited.playlistName
    if (!hasPlaylist && (isCleared('playlistId') || isCleared('playlistName'))) doubts.cleared++

    const fields = FIELDS.filter((field) => change[field] !== undefined)
    if (fields.length === 0) return void unchanged++
    if (account.readOnly) throw problem(readOnlyProblem(account))
    if (!wasExported) doubts.unchecked++
    const stale = fields.filter((field) => wasExported && !wasExported(field, screen[field]))
    edits.push(
      ...editOf(
        differences,
        screen,
        fields.filter((field) => !stale.includes(field)),
        change,
      ),
    )
    conflicts.push(...editOf(differences, screen, stale, change).map((edit) => ({ ...edit, row })))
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
    conflicts: problems.length > 0 ? [] : conflicts,
    unchanged,
    durationMs: durationOf(distinct([...edits, ...conflicts])),
    warnings: warningsAbout(doubts),
    problems: problems.toSorted((a, b) => a.row - b.row),
    ignoredColumns,
    encoding,
  }
}
