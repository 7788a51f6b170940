import { z } from 'zod'
import { MAX_PAGE, type Page } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { listExportMethods } from '../../shared/contract/files.ts'
import { type Bridge, coreMethods } from '../../shared/contract/methods.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { toDay } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { type CsvColumns, csvFile } from './csv.ts'

/** Any paged query as a CSV file, with a column for each field that its contract declares. */
export function createListExport(
  { downloads, accounts, clock }: Parts,
  call: Bridge['call'],
): Handlers<typeof listExportMethods> {
  return {
    async 'lists.export'({ list, input }) {
      const row = rowSchemaOf(list)
      if (!row) throw invalidField('list', 'Name a paged list, such as screens.list.')

      async function readPage(offset: number, limit: number) {
        const reply = await call(list, { ...input, offset, limit })
        if ('error' in reply)
          throw new PlacardError(reply.error.code, reply.error.message, reply.error)
        return (reply.result as Page<unknown>).rows
      }
      // Bad input is refused now, and not part way through a download.
      await readPage(0, 1)

      const labels = new Map(accounts.list().map(({ id, label }) => [id, label]))
      const { 'Account id': accountId, ...columns } = columnsOf(row, [])
      const account: CsvColumns<unknown> = accountId
        ? { Account: (each) => labels.get(String(accountId(each))) }
        : {}
      const name = `${list.replace(/\.list$/, '')}-${toDay(clock.now())}`
      return downloads.offer(
        csvFile(name, { ...account, ...columns }, async function* () {
          // The largest page, so that most lists are read at one instant and no poll shifts their rows.
          for (let offset = 0; ; offset += MAX_PAGE) {
            const rows = await readPage(offset, MAX_PAGE)
            for (let at = 0; at < rows.length; at += BATCH) yield rows.slice(at, at + BATCH)
            if (rows.length < MAX_PAGE) return
          }
        }),
      )
    },
    'tables.export'({ name, head, rows }) {
      const columns: CsvColumns<(typeof rows)[number]> = Object.fromEntries(
        head.map((title, index) => [title, (row) => row[index]]),
      )
      return downloads.offer(csvFile(name, columns, () => [rows]))
    },
  }
}

const BATCH = 500

function rowSchemaOf(name: string): z.core.$ZodType | undefined {
  const method = Object.entries(coreMethods).find(([each]) => each === name)?.[1]
  if (method?.kind !== 'query') return undefined
  const { rows, total } = method.output.shape as z.ZodRawShape
  return total && rows instanceof z.ZodArray ? rows.element : undefined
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
