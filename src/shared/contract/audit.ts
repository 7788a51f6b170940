import { z } from 'zod'
import { id, instant, listInput, page, ref } from './common.ts'
import { command, query } from './define.ts'
import { download } from './files.ts'

export const auditEntry = ref.extend({
  at: instant,
  /** An email address, or else an id. */
  actor: z.string(),
  actorId: z.string().nullable(),
  actorType: z.string().nullable(),
  action: z.string(),
  entityType: z.string().nullable(),
  entityId: z.string().nullable(),
  ip: z.string().nullable(),
  userAgent: z.string().nullable(),
  /** One for each field that changed, by its dotted path. Null is "not set". */
  changes: z.array(
    z.object({ field: z.string(), before: z.string().nullable(), after: z.string().nullable() }),
  ),
})
export type AuditEntry = z.infer<typeof auditEntry>

const word = z.string().min(1).max(200).optional()
const moment = z.iso.datetime({ offset: true, error: 'Give a time like 2026-04-29T00:00:00Z.' })

/** `from` is included and `to` is not. */
const auditFilter = z.object({
  actor: word,
  entityType: word,
  action: word,
  from: moment.optional(),
  to: moment.optional(),
})
export type AuditFilter = z.infer<typeof auditFilter>

export const auditExport = ref.extend({
  startedAt: instant,
  /** A bucket's address, or null for a file to download. */
  destination: z.string().nullable(),
  filter: auditFilter,
  state: z.enum(['running', 'completed', 'failed']),
  entries: z.number().nullable(),
  problem: z.string().nullable(),
})
export type AuditExport = z.infer<typeof auditExport>

export const auditMethods = {
  'audit.list': query({
    summary: 'The cached audit log, newest first.',
    reads: ['audit'],
    input: listInput.extend({ ...auditFilter.shape, entityId: word }),
    output: page(auditEntry),
  }),
  'audit.get': query({
    summary: 'One audit entry.',
    reads: ['audit'],
    input: ref,
    output: auditEntry,
  }),
  'audit.choices': query({
    summary: 'The actors, kinds of entity and actions in the cached audit log.',
    reads: ['audit'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({
      actors: z.array(z.string()),
      entityTypes: z.array(z.string()),
      actions: z.array(z.string()),
    }),
  }),
  'audit.startExport': command({
    summary: 'Ask VERSE to export audit entries, to a CSV file or a bucket, and follow the job.',
    input: z.object({
      accountId: id,
      filter: auditFilter.default({}),
      destination: z
        .string()
        .trim()
        .max(1024)
        .regex(
          /^(s3|gs):\/\/[a-z\d][a-z\d._-]+(\/\P{Cc}*)?$/u,
          'Enter a bucket, like s3://name/folder or gs://name/folder.',
        )
        .optional(),
    }),
    output: auditExport,
  }),
  'audit.exports': query({
    summary: 'Audit export jobs, newest first.',
    reads: ['audit'],
    input: listInput.omit({ search: true }),
    output: page(auditExport),
  }),
  'audit.downloadExport': command({
    summary: 'The CSV file of a completed export job.',
    input: ref,
    output: download,
  }),
}
