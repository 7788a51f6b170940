import { setImmediate as nextTurn } from 'node:timers/promises'
import { stringify } from 'csv-stringify/sync'
import type { OfferedFile } from './downloads.ts'

type Cell = string | number | boolean | null | undefined

/** A table's columns: each heading, and how a row gives its cell. */
export type CsvColumns<Row> = Record<string, (row: Row) => Cell>

/** Without it Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF'

const OPENS_A_FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/

/** Text that a spreadsheet would run gets an apostrophe. A negative amount stays a number. */
function inert(cell: Cell): string {
  const text = String(cell ?? '')
  return OPENS_A_FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text
}

/** Undoes `inert`, for a file that Placard exported and is given back. */
export function fromInert(cell: string): string {
  return cell.startsWith("'") && OPENS_A_FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell
}

// Where the list separator is a semicolon or a tab, an unquoted one would start a new cell.
const toLines = (rows: Cell[][]) =>
  stringify(
    rows.map((row) => row.map(inert)),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  )

/** A CSV file that is written a batch of rows at a time. */
export function csvFile<Row>(
  name: string,
  columns: CsvColumns<Row>,
  batches: () => Iterable<Row[]> | AsyncIterable<Row[]>,
): OfferedFile {
  const cells = Object.values(columns)
  return {
    name: `${name}.csv`,
    type: 'text/csv; charset=utf-8',
    async *content() {
      yield BYTE_ORDER_MARK + toLines([Object.keys(columns)])
      for await (const rows of batches()) {
        yield toLines(rows.map((row) => cells.map((cell) => cell(row))))
        await nextTurn()
      }
    },
  }
}
