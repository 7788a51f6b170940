import { z } from 'zod'
import { readWarnings } from './common.ts'
import { command } from './define.ts'

/** A file that is ready to be fetched, once, within five minutes, from `GET {url}{path}`. */
export const download = z.object({ name: z.string(), path: z.string(), ...readWarnings })
export type Download = z.infer<typeof download>

export const fileMethods = {
  'files.save': command({
    summary: 'In the desktop app, ask where to save a download and write it there.',
    input: download.pick({ path: true }),
    output: z.object({ saved: z.boolean() }),
  }),
}

export const listExportMethods = {
  'lists.export': command({
    summary: 'Any paged list as CSV: all the rows that `input` selects, in its order.',
    input: z.object({
      list: z.string().max(80),
      input: z.record(z.string(), z.unknown()).default({}),
    }),
    output: download,
  }),
  'tables.export': command({
    summary: 'The given rows as CSV, for a table that is no paged list.',
    input: z.object({
      name: z.string().min(1).max(300),
      head: z
        .array(z.string().max(80))
        .min(1)
        .max(50)
        .refine((head) => new Set(head).size === head.length, 'Give each heading once.'),
      rows: z.array(z.array(z.union([z.string(), z.number(), z.null()])).max(50)).max(100_000),
    }),
    output: download,
  }),
}
