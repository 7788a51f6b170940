import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readCsv, tidy } from '../../src/main/files/read-csv.ts'
import { adRatioReader } from '../../src/main/screen-import/ad-ratio-column.ts'
import { COLUMNS } from '../../src/main/screen-import/import-row.ts'
import { MAX_BULK_ITEMS } from '../../src/shared/contract/bulk.ts'
import { fuzz } from './fuzz.ts'
import { mutatedBytes, mutatedText, swollen } from './mutate.ts'

const read = (file: Buffer | string) =>
  readCsv(Buffer.from(file), {
    columns: COLUMNS,
    key: 'id',
    noHeader: 'It has no headings.',
    maxRows: MAX_BULK_ITEMS,
  })

const SHEET =
  'Our screens\r\n\r\nId,Label,Ad ratio,Notes\r\nscr_1,"Café, ""left""",50%,\r\nscr_2,Bar,0.25,"two\nlines"\r\n'
const files = [
  Buffer.from(`\ufeff${SHEET}`),
  Buffer.from(`\ufeff${SHEET.replaceAll(',', '\t')}`, 'utf16le'),
  Buffer.from(`sep=;\n${SHEET.replaceAll(',', ';')}`, 'latin1'),
]

function expectOrderly({ rows, problems, ignoredColumns }: ReturnType<typeof read>) {
  const numbers = rows.map(({ row }) => row)
  expect(numbers).toEqual([...new Set(numbers)].toSorted((a, b) => a - b))
  const cells = rows.flatMap((row) => Object.values(row.cells))
  expect(cells.filter((cell) => !cell || cell !== cell.trim() || cell.includes('\0'))).toEqual([])
  // All of these reach the page, or a message on it.
  const shown = [...cells, ...ignoredColumns, ...problems.map(({ message }) => message)]
  expect(shown.filter((text) => text.length > 2500).length).toBe(0)
}

fuzz('a damaged CSV file gives tidy rows in order', {
  inputs: fc.oneof(mutatedBytes(...files), mutatedText(SHEET)),
  runs: 100,
  valid: files,
  read,
  accepted: expectOrderly,
})

fuzz('a swollen CSV file gives nothing too long to show', {
  inputs: swollen(40_000, SHEET),
  runs: 5,
  read,
  accepted: expectOrderly,
})

test('endless blank rows, cells and columns are read or refused', () => {
  const heading = 'Id,Label\n'
  expect(read(`${heading}a,b\n${'\n,'.repeat(2 ** 20)}`).rows).toHaveLength(1)
  expect(read(`${heading}a,${'\u0301\u0316'.repeat(2 ** 15)}`).problems).toEqual([
    { row: 2, message: expect.stringContaining('“Label” is over 1,000 characters') },
  ])
  expect(read(`Label${',Id'.repeat(1000)}`).problems).toHaveLength(1)
  expect(() => read(`Id,Label${',x'.repeat(20_000)}`)).toThrow('16,384 columns at most')
  const layout = { columns: COLUMNS, key: 'id' as const, noHeader: '', maxRows: 5 }
  expect(() => readCsv(Buffer.from(`${heading}${'\n'.repeat(50)}a,b`), layout)).toThrow(
    'blank ones',
  )
})

const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`
const labels = mutatedText('Café, "left"', 'two\r\nlines; a|b').map((text) =>
  text.toWellFormed().replaceAll('\0', ''),
)

fuzz('any label that a spreadsheet quotes comes back as it was', {
  inputs: fc.tuple(
    fc.array(labels, { maxLength: 3 }),
    fc.constantFrom(',', ';', '\t', '|'),
    fc.constantFrom('utf8', 'utf16le'),
  ),
  runs: 50,
  read([all, delimiter, encoding]) {
    const rows = [['Id', 'Label'], ...all.map((label, at) => [`scr_${at}`, quoted(label)])]
    return read(
      Buffer.from(`\ufeff${rows.map((row) => row.join(delimiter)).join('\r\n')}`, encoding),
    )
  },
  accepted({ rows, problems }, [all]) {
    if (all.some((label) => label.length > 1000)) return
    expect([rows.map(({ cells }) => cells.label ?? ''), problems]).toEqual([all.map(tidy), []])
  },
  refused: ({ message }) => expect.unreachable(message),
})

fuzz('an ad ratio is a share from 0 to 1, written in plain digits', {
  inputs: mutatedText('50%', '0,25', '40', '2.5E-01', '5'),
  runs: 150,
  valid: ['50%', '0,25'],
  read: (cell) => adRatioReader('Ad ratio', [cell])(cell, undefined),
  accepted(share, cell) {
    expect(share >= 0 && share <= 1).toBe(true)
    expect(cell).not.toMatch(/\p{No}/u)
  },
})
