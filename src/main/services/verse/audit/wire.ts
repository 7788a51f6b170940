import { z } from 'zod'
import type { AuditEntry, AuditExport } from '../../../../shared/contract/audit.ts'
import { orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { changesIn } from './changes.ts'

export type EntryDoc = Omit<AuditEntry, 'accountId'>

const text = orNull(z.string().min(1))

/** Assumed: `user_agent`, which is described but not shown. */
export const wireEntry = z
  .object({
    id: remoteId,
    at: remoteInstant,
    action: z.string(),
    actor: orNull(z.object({ type: text, id: text, email: text })),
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

function stateOf(status: string): AuditExport['state'] {
  if (/^(completed?|succeeded|done|ready|finished)$/i.test(status)) return 'completed'
  return /^(failed|error|cancell?ed|expired)$/i.test(status) ? 'failed' : 'running'
}

/** Assumed: every name here. A status that is not known means that the job is still running. */
export const wireJob = z
  .object({
    status: z.string(),
    url: text,
    download_url: text,
    rows: orNull(z.number()),
    error: orNull(
      z.union([z.string(), z.object({ message: z.string() }).transform((e) => e.message)]),
    ),
  })
  .transform(({ status, url, download_url, rows, error }) => ({
    state: stateOf(status),
    url: url ?? download_url,
    entries: rows,
    problem: stateOf(status) === 'failed' ? (error ?? `VERSE reports it as ${status}.`) : null,
  }))
