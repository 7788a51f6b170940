import { CsvError, parse } from 'csv-parse/sync'
import { PlacardError } from '../../shared/errors.ts'
import { decodeText } from './decode-text.ts'

export interface CsvRow<Column extends string> {
  /** As a spreadsheet numbers it. */
  row: number
  /** Trimmed. A blank cell is left out. */
  cells: Partial<Record<Column, string>>
}

export interface CsvTable<Column extends string> {
  /** Each column that was found, with its heading as written. */
  headings: Partial<Record<Column, string>>
  rows: CsvRow<Column>[]
  problems: { row: number; message: string }[]
  ignoredColumns: string[]
  encoding: string
}

interface Layout<Column extends string> {
  /** The headings that each column may have, in lower case with only letters and digits. */
  columns: Record<Column, string[]>
  /** The header is the first row that has this column and another. */
  key: NoInfer<Column>
  /** What to say where no row does. */
  noHeader: string
  maxRows: number
}

const DELIMITERS = [',', ';', '\t', '|']

/** How far down the header may be, below a title and notes. */
const HEADER_WITHIN = 30

const plain = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

/** A cell without what cannot be seen in it: padding, and the odd spaces of text pasted from a page. */
export const tidy = (cell: string) =>
  cell
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/[\u00A0\u202F]/g, ' ')
    .trim()
    .normalize()

function records(text: string, delimiter: string, to: number): string[][] {
  return parse(text, {
    delimiter,
    to,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  }).map((record) => record.map(tidy))
}

/** A table as spreadsheets save it: any usual encoding or delimiter, a title above, blank rows. */
export function readCsv<Column extends string>(
  bytes: Buffer,
  layout: Layout<Column>,
): CsvTable<Column> {
  const decoded = decodeText(bytes)
  // Excel hides this hint, so it is not a row.
  const text = decoded.text.replace(/^"?sep=."?[\r\n]+/i, '')
  const names = Object.keys(layout.columns) as Column[]
  const columnOf = (heading: string) =>
    names.find((name) => layout.columns[name].includes(plain(heading)))
  const isHeader = (record: string[]) => {
    const found = new Set(record.map(columnOf).filter(Boolean))
    return found.has(layout.key) && found.size > 1
  }

  for (const delimiter of DELIMITERS) {
    const at = headerIndex(text, delimiter, isHeader)
    if (at < 0) continue
    const [header = [], ...body] = allRecords(text, delimiter).slice(at)
    const table = tabulate(header, body, at + 1, columnOf)
    if (table.rows.length > layout.maxRows) {
      const most = layout.maxRows.toLocaleString('en-GB')
      throw new PlacardError('too_large', `A file may have ${most} rows at most. Split it.`)
    }
    return { ...table, encoding: decoded.encoding }
  }
  throw new PlacardError('invalid_input', text.trim() ? layout.noHeader : 'The file is empty.')
}

function headerIndex(text: string, delimiter: string, isHeader: (record: string[]) => boolean) {
  // A row at a time, so that damage further down is reported as such and not as a missing header.
  for (let index = 0; index < HEADER_WITHIN; index++) {
    try {
      const record = records(text.slice(0, 2 ** 16), delimiter, index + 1)[index]
      if (!record) break
      if (isHeader(record)) return index
    } catch (error) {
      if (error instanceof CsvError) break
      throw error
    }
  }
  return -1
}

/** Blank rows count, and a sheet has no more than this. */
const MAX_RECORDS = 2 ** 20

function allRecords(text: string, delimiter: string): string[][] {
  try {
    const all = records(text, delimiter, MAX_RECORDS + 1)
    if (all.length <= MAX_RECORDS) return all
    throw new PlacardError('too_large', 'The file has over a million rows. Delete the blank ones.')
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw new PlacardError(
      'invalid_input',
      `Row ${Number(error.records) + 1} has a quotation mark that is never closed. Close or remove it.`,
    )
  }
}

function tabulate<Column extends string>(
  header: string[],
  body: string[][],
  headerRow: number,
  columnOf: (heading: string) => Column | undefined,
): Omit<CsvTable<Column>, 'encoding'> {
  const columns = header.map(columnOf)
  const headings: CsvTable<Column>['headings'] = {}
  const problems: CsvTable<Column>['problems'] = []
  for (const [index, column] of columns.entries()) {
    if (!column) continue
    if (headings[column]) {
      const message = `The columns “${headings[column]}” and “${header[index]}” mean the same. Delete one.`
      problems.push({ row: headerRow, message })
    }
    headings[column] = header[index]
  }

  const rows = body.flatMap((record, index) => {
    const row = headerRow + index + 1
    const isHeaderAgain = header.every((heading, at) => heading === (record[at] ?? ''))
    if (record.every((cell) => !cell) || isHeaderAgain) return []
    if (record.slice(header.length).some(Boolean)) {
      const message = `It has more cells than there are headings. Put quotation marks around a value that holds the separator.`
      problems.push({ row, message })
      return []
    }
    const cells: CsvRow<Column>['cells'] = {}
    for (const [at, column] of columns.entries())
      if (column && record[at]) cells[column] = record[at]
    return { row, cells }
  })
  const ignoredColumns = header.filter((heading, index) => heading && !columns[index])
  return { headings, rows, problems, ignoredColumns }
}
