import { randomUUID } from 'node:crypto'
import type { Page } from '../../shared/contract/common.ts'
import type { Database } from '../store/database.ts'
import { type Filter, selectPage } from '../store/select-page.ts'
import type { JobOptions, NewStep, Owner, StepState } from './kind.ts'

/** A job, with how many of its steps are in each state. */
export interface StoredJob extends Record<StepState | 'total', number> {
  id: string
  kind: string
  title: string
  createdAt: number
}

export interface StepRow<AccountId extends Owner = string> {
  accountId: AccountId
  id: string
  name: string
  description: string
  state: StepState
  /** Why it failed or was skipped, or a note on how it was done. */
  message: string | null
}

export interface Paging {
  offset: number
  limit: number
}

const hasStep = (condition: string) =>
  `EXISTS (SELECT 1 FROM job_steps WHERE job_id = j.id AND ${condition})`

/** The job and every step's key are on the disk when this returns its id. */
export function insertJob(
  db: Database,
  job: { kind: string; title: string; now: number } & JobOptions,
  steps: NewStep<unknown, Owner>[],
): string {
  const { kind, title, now, startsAt = 0, expiresAt = null } = job
  const jobId = randomUUID()
  db.durably(() => {
    const expiry = expiresAt && Math.round(expiresAt)
    db.run('INSERT INTO jobs VALUES (?, ?, ?, ?, ?)', jobId, kind, title, Math.round(now), expiry)
    for (const { accountId, id, name = id, description = '', input, skip } of steps) {
      db.run(
        `INSERT INTO job_steps (job_id, kind, account_id, target_id, name, description, input,
           idempotency_key, state, message, due_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        jobId,
        kind,
        accountId,
        id,
        name,
        description,
        JSON.stringify(input),
        randomUUID(),
        skip ? 'skipped' : 'waiting',
        skip ?? null,
        Math.round(startsAt),
      )
    }
    job.alongside?.(jobId)
  })
  return jobId
}

/** A job's steps are of its own kind, unless the code that owns it has added others. */
export const kindsIn = (db: Database, jobId: string) =>
  db
    .all<{ kind: string }>('SELECT DISTINCT kind FROM job_steps WHERE job_id = ?', jobId)
    .map(({ kind }) => kind)

export interface JobFilter {
  kinds: string[]
  id?: string
  /** Keeps the jobs that have a step in this state. */
  having?: StepState | undefined
  /** Further conditions on the job, which is `j`. */
  where?: Filter[]
}

/** Newest first. */
export function selectJobs(db: Database, filter: JobFilter, paging: Paging): Page<StoredJob> {
  const filters: Filter[] = [
    ['kind IN (SELECT value FROM json_each(?))', JSON.stringify(filter.kinds)],
    ['id = ?', filter.id],
    [hasStep('state = ?'), filter.having],
    ...(filter.where ?? []),
  ]
  const { total, rows } = selectPage<Pick<StoredJob, 'id' | 'kind' | 'title' | 'createdAt'>>(db, {
    select: 'id, kind, title, created_at createdAt',
    // Removing an account takes its steps, and can leave a job with none.
    from: `(SELECT rowid n, * FROM jobs j WHERE ${hasStep('true')}) j`,
    filters,
    orderBy: 'n DESC',
    ...paging,
  })
  return { total, rows: rows.map((job) => ({ ...job, ...countSteps(db, job.id) })) }
}

function countSteps(db: Database, jobId: string) {
  const counts = {
    total: 0,
    scheduled: 0,
    waiting: 0,
    done: 0,
    failed: 0,
    skipped: 0,
    cancelled: 0,
  }
  for (const { state, n } of db.all<{ state: StepState; n: number }>(
    'SELECT state, count(*) n FROM job_steps WHERE job_id = ? GROUP BY state',
    jobId,
  )) {
    counts[state] = n
    counts.total += n
  }
  return counts
}

/** Failures first. */
export function selectSteps<AccountId extends Owner>(
  db: Database,
  jobId: string,
  state: StepState | undefined,
  paging: Paging,
) {
  return selectPage<StepRow<AccountId>>(db, {
    select: 'account_id accountId, target_id id, name, description, state, message',
    from: 'job_steps',
    filters: [
      ['job_id = ?', jobId],
      ['state = ?', state],
    ],
    orderBy: `state != 'failed', seq`,
    ...paging,
  })
}

/** Oldest first. `input` is JSON. */
export function stepsOfKind<AccountId extends Owner>(
  db: Database,
  kind: string,
  state?: StepState,
) {
  return db.all<StepRow<AccountId> & { jobId: string; input: string }>(
    `SELECT job_id jobId, account_id accountId, target_id id, name, description, state, message, input
     FROM jobs j JOIN job_steps ON job_id = j.id
     WHERE j.kind = ? AND state = coalesce(?, state) ORDER BY seq`,
    kind,
    state ?? null,
  )
}

export function deleteEndedJobs(db: Database, kind: string, createdBefore: number) {
  db.run(
    `DELETE FROM jobs AS j WHERE kind = ? AND created_at < ? AND NOT ${hasStep(`state IN ('scheduled', 'waiting')`)}`,
    kind,
    createdBefore,
  )
}
