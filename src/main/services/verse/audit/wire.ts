import { z } from 'zod'
import {
  type AuditEntry,
  auditEntry,
  type AuditExport,
  auditExport,
} from '../../../../shared/contract/audit.ts'
import { fileLinkIn } from '../../../net/file-link.ts'
import { ifGiven, orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { stored } from '../../../store/stored.ts'
import { changesIn } from './changes.ts'

export type EntryDoc = Omit<AuditEntry, 'accountId'>

export const storedEntry = stored('audit entry', auditEntry.omit({ accountId: true }))
export const storedExport = stored('audit export', auditExport.omit({ accountId: true }))

const text = orNull(z.string().min(1))

/** Assumed: `user_agent`, which is described but not shown. */
export const wireEntry = z
  .object({
    id: remoteId,
    at: remoteInstant,
    action: z.string(),
    actor: orNull(z.object({ type: text, id: text, email: ifGiven(z.string().min(1)) })),
    entity: orNull(z.object({ type: text, id: text })),
    ip: text,
    user_agent: text,
    diff: z.unknown().optional(),
  })
  .transform(({ actor, entity, user_agent, diff, ...entry }): EntryDoc => ({
    ...entry,
    actor: actor?.email ?? actor?.id ?? actor?.type ?? 'unknown',
    actorId: actor?.id ?? null,
    actorType: actor?.type ?? null,
    entityType: entity?.type ?? null,
    entityId: entity?.id ?? null,
    userAgent: user_agent,
    changes: changesIn(diff),
  }))

/** Assumed: the name of the job's id. */
export const wireJobId = z.union([
  z.object({ job_id: remoteId }).transform((job) => job.job_id),
  z.object({ id: remoteId }).transform((job) => job.id),
])

const STATES: [AuditExport['state'], RegExp][] = [
  ['completed', /^(completed?|succeeded|success(ful)?|done|ready|finished|available)$/i],
  ['failed', /^(failed|error|cancell?ed|expired)$/i],
  ['running', /^(queued|pending|created|accepted|started|running|processing|in[_ -]progress)$/i],
]

/** Assumed: every name here. `state` is null for a status that Placard does not know. */
export const wireJob = z
  .looseObject({
    status: z.string(),
    rows: orNull(z.number()),
    error: orNull(
      z.union([z.string(), z.object({ message: z.string() }).transform((e) => e.message)]),
    ),
  })
  .transform((job) => {
    const { status, rows, error } = job
    const link = fileLinkIn(job, 'url')
    const known = STATES.find(([, words]) => words.test(status))?.[0]
    const state = known ?? (link.url ? 'completed' : null)
    const problem = state === 'failed' ? (error ?? `VERSE reports it as ${status}.`) : null
    return { status, state, link, entries: rows, problem }
  })
