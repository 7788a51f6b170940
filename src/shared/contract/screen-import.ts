import { z } from 'zod'
import { bulkJob, difference, realScreenChange, some } from './bulk.ts'
import { line, ref, warned } from './common.ts'
import { command } from './define.ts'
import { screenChange } from './screens.ts'

export const MAX_IMPORT_MB = 10
export const IMPORT_TOO_LARGE = `A file may be ${MAX_IMPORT_MB} MB at most. Split it, or delete the columns that you are not changing.`

/** The values that the preview showed. A screen that no longer has them at VERSE is skipped. */
const onlyIf = screenChange.extend({ label: z.string().optional() })

const importedEdit = ref.extend({
  name: z.string(),
  change: screenChange,
  onlyIf,
  differences: z.array(difference),
})
export type ImportedEdit = z.infer<typeof importedEdit>

const importPreview = warned.extend({
  /** Empty where there is any problem: a file is applied whole or not at all. */
  edits: z.array(importedEdit),
  /** Edited cells whose field has also changed since the export. They are not among `edits`. */
  conflicts: z.array(importedEdit.extend({ row: z.int() })),
  unchanged: z.int(),
  /** About how long sending the edits and the conflicts would take. */
  durationMs: z.int(),
  /** `row` is the number that a spreadsheet shows. */
  problems: z.array(z.object({ row: z.int(), message: z.string() })),
  ignoredColumns: z.array(z.string()),
  encoding: z.string(),
})
export type ImportPreview = z.infer<typeof importPreview>

export const screenImportMethods = {
  'bulk.previewImport': command({
    summary: 'Read a CSV file of screens and say what its edited cells change. Nothing is sent.',
    input: z.object({
      fileBase64: z.string().max(Math.ceil((MAX_IMPORT_MB * 2 ** 20) / 3) * 4, IMPORT_TOO_LARGE),
    }),
    output: importPreview,
  }),
  'bulk.applyImport': command({
    summary: 'Start a job from the `edits` of a preview, and any of its `conflicts`.',
    input: z.object({
      fileName: line('the file’s name', 255),
      edits: some(ref.extend({ change: realScreenChange, onlyIf: onlyIf.optional() })),
    }),
    output: bulkJob,
  }),
}
