import { randomUUID } from 'node:crypto'
import type { BulkItem, BulkJob, ItemState } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { PlacardError } from '../../shared/errors.ts'
import { DAY, toInstant } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { type Filter, selectPage } from '../store/select-page.ts'

export interface PlannedItem extends Ref {
  name: string
  description: string
  change: object
  /** Why it will not be sent, if it will not. */
  skip?: string | undefined
}

export interface WaitingItem extends Ref {
  seq: number
  jobId: string
  kind: BulkJob['kind']
  /** The planned change, as JSON. */
  change: string
  key: string
  strikes: number
  expiresAt: number | null
}

export interface JobOptions {
  /** For a job that no person started: what is unsent by then is cancelled. */
  expiresAt?: number
  /** Runs in the transaction that stores the job. */
  alongside?: (jobId: string) => void
}

export type StoredJob = Omit<BulkJob, 'state' | 'heldBy'>
type Paging = { offset: number; limit: number }

const KEPT_MS = 30 * DAY
const HAS_ITEMS = 'EXISTS (SELECT 1 FROM job_steps WHERE job_id = j.id)'
const has = (state: string) =>
  `EXISTS (SELECT 1 FROM job_steps WHERE job_id = j.id AND state = ${state})`

export type BulkStore = ReturnType<typeof createBulkStore>

export function createBulkStore({ db, clock, changes }: Parts) {
  function write(sql: string, ...values: (string | number | null)[]) {
    db.run(sql, ...values)
    changes.announce('bulk')
  }

  function jobs(filters: Filter[], paging: Paging) {
    const { total, rows } = selectPage<Pick<BulkJob, 'id' | 'kind' | 'title'> & { at: number }>(
      db,
      {
        select: 'id, kind, title, created_at at',
        // Removing an account takes its items, and can leave a job with none.
        from: `(SELECT rowid n, * FROM jobs j WHERE ${HAS_ITEMS}) j`,
        filters,
        orderBy: 'n DESC',
        ...paging,
      },
    )
    const counted = rows.map(({ at, ...job }): StoredJob => {
      const counts = { total: 0, waiting: 0, done: 0, failed: 0, skipped: 0, cancelled: 0 }
      for (const { state, n } of db.all<{ state: ItemState; n: number }>(
        'SELECT state, count(*) n FROM job_steps WHERE job_id = ? GROUP BY state',
        job.id,
      )) {
        counts[state] = n
        counts.total += n
      }
      return { ...job, createdAt: toInstant(at), ...counts }
    })
    return { total, rows: counted }
  }

  return {
    /** The job and every item's key are on the disk when this returns. */
    create(
      kind: BulkJob['kind'],
      title: string,
      items: PlannedItem[],
      options: JobOptions = {},
    ): string {
      const jobId = randomUUID()
      db.durably(() => {
        db.run(
          'INSERT INTO jobs VALUES (?, ?, ?, ?, ?)',
          jobId,
          kind,
          title,
          Math.round(clock.now()),
          options.expiresAt ?? null,
        )
        for (const { accountId, id, name, description, change, skip } of items) {
          db.run(
            `INSERT INTO job_steps (job_id, kind, account_id, target_id, name, description, input,
               idempotency_key, state, message) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
            jobId,
            kind,
            accountId,
            id,
            name,
            description,
            JSON.stringify(change),
            randomUUID(),
            skip ? 'skipped' : 'waiting',
            skip ?? null,
          )
        }
        options.alongside?.(jobId)
      })
      changes.announce('bulk')
      return jobId
    },
    get(id: string): StoredJob {
      const [job] = jobs([['id = ?', id]], { offset: 0, limit: 1 }).rows
      if (job) return job
      throw new PlacardError('not_found', 'There is no such bulk job. It may have been removed.')
    },
    /** Jobs, or only those with an item in the given state. */
    list: (state: ItemState | undefined, paging: Paging) => jobs([[has('?'), state]], paging),
    items: (jobId: string, state: ItemState | undefined, paging: Paging) =>
      selectPage<BulkItem>(db, {
        select: 'account_id accountId, target_id id, name, description change, state, message',
        from: 'job_steps',
        filters: [
          ['job_id = ?', jobId],
          ['state = ?', state],
        ],
        orderBy: `state != 'failed', seq`,
        ...paging,
      }),
    waiting: (accountId: string, limit: number) =>
      db.all<WaitingItem>(
        `SELECT seq, job_id jobId, j.kind, account_id accountId, target_id id, input change,
           idempotency_key key, strikes, expires_at expiresAt
         FROM job_steps JOIN jobs j ON j.id = job_id
         WHERE account_id = ? AND state = 'waiting' ORDER BY seq LIMIT ?`,
        accountId,
        limit,
      ),
    waitsOn: (jobId: string, accountId: string) =>
      db.get(
        `SELECT 1 FROM job_steps WHERE job_id = ? AND account_id = ? AND state = 'waiting'`,
        jobId,
        accountId,
      ) !== undefined,
    /** A job that expires gives way to anybody else's choice of playlist for a screen. */
    giveWay({ accountId, id }: Ref, playlistId: string | null) {
      const skipped = db.run(
        `UPDATE job_steps SET state = 'skipped', message = 'Its playlist was changed meanwhile.'
         WHERE account_id = ? AND target_id = ? AND state = 'waiting'
           AND input ->> 'playlistId' IS NOT ?
           AND (SELECT expires_at FROM jobs WHERE id = job_id) NOT NULL`,
        accountId,
        id,
        playlistId,
      )
      if (skipped > 0) changes.announce('bulk')
    },
    complete: ({ seq }: WaitingItem) =>
      write(`UPDATE job_steps SET state = 'done', message = NULL WHERE seq = ?`, seq),
    strike: ({ seq }: WaitingItem) =>
      write('UPDATE job_steps SET strikes = strikes + 1 WHERE seq = ?', seq),
    /** A refusal might be replayed, so its retry gets a new key. Any other keeps the one it has. */
    fail: ({ seq, key }: WaitingItem, message: string, { refused }: { refused: boolean }) =>
      write(
        `UPDATE job_steps SET state = 'failed', message = ?, idempotency_key = ? WHERE seq = ?`,
        message,
        refused ? randomUUID() : key,
        seq,
      ),
    move(jobId: string, from: ItemState, to: ItemState) {
      db.durably(() =>
        write(
          'UPDATE job_steps SET state = ?, strikes = 0, message = NULL WHERE job_id = ? AND state = ?',
          to,
          jobId,
          from,
        ),
      )
    },
    remove: (jobId: string) => write('DELETE FROM jobs WHERE id = ?', jobId),
    prune: () =>
      db.run(
        `DELETE FROM jobs AS j WHERE created_at < ? AND NOT ${has(`'waiting'`)}`,
        clock.now() - KEPT_MS,
      ),
  }
}
