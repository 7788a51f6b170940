import { z } from 'zod'
import type { Campaign } from '../../shared/contract/campaigns.ts'
import { MAX_PAGE, type Page, warningsOf } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { listExportMethods } from '../../shared/contract/files.ts'
import type { Bridge } from '../../shared/contract/methods.ts'
import type { Screen } from '../../shared/contract/screens.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { toDay } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { EXPORT_CHECK, exportCheckOf } from '../screen-import/export-check.ts'
import { type CsvColumns, csvFile, csvTable } from './csv.ts'
import { pagedLists, shortNameOf } from './paged-lists.ts'

const BATCH = 500
/** The reports that are about one campaign, and the field of their input that names it. */
const CAMPAIGN_FIELDS: Record<string, string> = {
  'reports.delivery': 'id',
  'reports.comparison': 'id',
  'reports.scans': 'campaignId',
}
/** What a list that can be imported again has after its own columns. */
const LAST_COLUMNS = new Map<string, CsvColumns<unknown>>([
  ['screens.list', { [EXPORT_CHECK]: (row) => exportCheckOf(row as Screen) }],
])
/** With the rest of a file's name, this stays within the 255 bytes that file systems allow. */
const LONGEST_CAMPAIGN_NAME = 60

/** Any paged query as a CSV file, with a column for each field that its contract declares. */
export function createListExport(
  { downloads, accounts, clock }: Parts,
  call: Bridge['call'],
): Handlers<typeof listExportMethods> {
  async function campaignIn(list: string, input: Record<string, unknown>) {
    const field = CAMPAIGN_FIELDS[list]
    if (!field || !input[field]) return []
    const reply = await call('campaigns.get', { accountId: input.accountId, id: input[field] })
    return 'result' in reply
      ? [(reply.result as Campaign).name.slice(0, LONGEST_CAMPAIGN_NAME)]
      : []
  }

  return {
    async 'lists.export'({ list, input }) {
      const row = pagedLists().get(list)?.row
      if (!row) throw invalidField('list', 'Name a paged list, such as screens.list.')

      async function readPage(offset: number, limit: number) {
        const reply = await call(list, { ...input, offset, limit })
        if ('error' in reply)
          throw new PlacardError(reply.error.code, reply.error.message, reply.error)
        return reply.result as Page<unknown> & { warnings?: string[] }
      }
      // Bad input is refused now, and not part way through a download.
      const { warnings } = await readPage(0, 1)

      const labels = new Map(accounts.list().map(({ id, label }) => [id, label]))
      const { 'Account id': accountId, ...columns } = columnsOf(row, [])
      const account: CsvColumns<unknown> = accountId
        ? { Account: (each) => labels.get(String(accountId(each))) }
        : {}
      const name = [shortNameOf(list), ...(await campaignIn(list, input)), toDay(clock.now())].join(
        '-',
      )
      const offer = downloads.offer(
        csvFile(name, { ...account, ...columns, ...LAST_COLUMNS.get(list) }, async function* () {
          // The largest page, so that most lists are read at one instant and no poll shifts their rows.
          for (let offset = 0; ; offset += MAX_PAGE) {
            const { rows } = await readPage(offset, MAX_PAGE)
            for (let at = 0; at < rows.length; at += BATCH) yield rows.slice(at, at + BATCH)
            if (rows.length < MAX_PAGE) return
          }
        }),
      )
      return { ...offer, ...warningsOf(warnings) }
    },
    'tables.export': ({ name, head, rows }) => downloads.offer(csvTable(name, head, () => [rows])),
  }
}

function columnsOf(schema: z.core.$ZodType, path: string[]): CsvColumns<unknown> {
  if (
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodDefault
  ) {
    return columnsOf(schema.unwrap(), path)
  }
  if (schema instanceof z.ZodObject) {
    const fields = Object.entries<z.core.$ZodType>(schema.shape)
    return Object.fromEntries(
      fields.flatMap(([key, field]) => Object.entries(columnsOf(field, [...path, key]))),
    )
  }
  const words = path.join(' ').replace(/[A-Z]/g, ' $&').toLowerCase()
  const valueOf = (row: unknown) =>
    path.reduce((value, key) => (value as Record<string, unknown> | null)?.[key], row)
  return { [words.charAt(0).toUpperCase() + words.slice(1)]: (row) => toCell(valueOf(row)) }
}

function toCell(value: unknown): string {
  if (value === null || value === undefined) return ''
  if (typeof value === 'string') return value
  const isWords = Array.isArray(value) && value.every((each) => typeof each === 'string')
  return isWords ? value.join(', ') : JSON.stringify(value)
}
