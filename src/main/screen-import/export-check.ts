import { hash } from 'node:crypto'
import type { Screen } from '../../shared/contract/screens.ts'
import { tidy } from '../files/read-csv.ts'

// An exported row ends with a short digest of each cell that can be imported. The import can then
// tell a cell that was edited from one that is only out of date, on any computer and at any time.

export const EXPORT_CHECK = 'Export check'

export const EDITABLE_CELLS = [
  'label',
  'venueId',
  'venueName',
  'adRatio',
  'playlistId',
  'playlistName',
] as const
const CELLS = ['id', ...EDITABLE_CELLS] as const
const DIGITS = 6

/** The letter keeps a spreadsheet from reading it as a number. */
const FORMAT = new RegExp(`^x[\\da-f]{${CELLS.length * DIGITS}}$`)

export type ExportedCell = (typeof CELLS)[number]
type Value = string | number | null | undefined

/** Whether a cell had this value when its row was exported. */
export type WasExported = (cell: ExportedCell, value: Value) => boolean

function digest(value: Value): string {
  // A spreadsheet saves a ratio with only the digits that it shows.
  const text = typeof value === 'number' ? value.toFixed(4) : tidy(value ?? '')
  return hash('sha256', text).slice(0, DIGITS)
}

export const exportCheckOf = (screen: Pick<Screen, ExportedCell>) =>
  `x${CELLS.map((cell) => digest(screen[cell])).join('')}`

/** Nothing if the cell is not a check, or is another screen's, as in a row that was copied. */
export function readExportCheck(text: string | undefined, id: string): WasExported | undefined {
  const check = text?.toLowerCase() ?? ''
  const wasExported: WasExported = (cell, value) =>
    check.startsWith(digest(value), 1 + CELLS.indexOf(cell) * DIGITS)
  return FORMAT.test(check) && wasExported('id', id) ? wasExported : undefined
}
