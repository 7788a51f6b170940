import { randomUUID } from 'node:crypto'
import type { ChangeKind, Outcome } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { Settlement } from '../edits/observer.ts'
import type { Parts } from '../parts.ts'

/** An outcome is stored just before its step ends, and holds only while the step's state agrees. */
export const OUTCOME = `iif(state = iif(outcome = 'contradicted', 'failed', 'done'), outcome, NULL)`

export type Outcomes = ReturnType<typeof createOutcomes>

/** What the service showed of each row, and the rows that are given up before they are sent. */
export function createOutcomes({ db, changes }: Pick<Parts, 'db' | 'changes'>) {
  function write(sql: string, ...values: (string | null)[]) {
    if (db.run(sql, ...values) > 0) changes.announce('bulk')
  }

  return {
    record: ({ accountId, id }: Ref, key: string, outcome: Outcome | null) =>
      write(
        `UPDATE job_steps SET outcome = ?1
         WHERE account_id = ?2 AND target_id = ?3 AND idempotency_key = ?4 AND outcome IS NOT ?1`,
        outcome,
        accountId,
        id,
        key,
      ),
    /** A later read has shown an item that ended unconfirmed. Its retry must not be a replay. */
    settle: ({ target, key, contradiction }: Settlement) =>
      write(
        `UPDATE job_steps SET state = ?, outcome = ?, message = ?, idempotency_key = ?
         WHERE account_id = ? AND target_id = ? AND state = 'done' AND idempotency_key = ?`,
        ...(contradiction ? ['failed', 'contradicted'] : ['done', 'confirmed']),
        contradiction,
        randomUUID(),
        target.accountId,
        target.id,
        key,
      ),
    count(jobId: string): Record<Outcome, number> {
      const counts = { confirmed: 0, contradicted: 0, unconfirmed: 0 }
      const rows = db.all<{ shown: Outcome | null; n: number }>(
        `SELECT ${OUTCOME} shown, count(*) n FROM job_steps
         WHERE job_id = ? AND outcome NOT NULL GROUP BY outcome, state`,
        jobId,
      )
      for (const { shown, n } of rows) if (shown) counts[shown] += n
      return counts
    },
    /** The rows of one account that a job has yet to end. */
    waiting: (jobId: string, kind: ChangeKind, accountId: string, limit = -1) =>
      db.all<{ id: string }>(
        `SELECT target_id id FROM job_steps INDEXED BY job_steps_by_job
         WHERE job_id = ? AND state = 'waiting' AND kind = ? AND account_id = ? LIMIT ?`,
        jobId,
        kind,
        accountId,
        limit,
      ),
    skipFailed: (jobId: string, ids: string[]) =>
      write(
        `UPDATE job_steps SET state = 'skipped', message = 'It was changed meanwhile.'
         WHERE job_id = ? AND state = 'failed' AND target_id IN (SELECT value FROM json_each(?))`,
        jobId,
        JSON.stringify(ids),
      ),
    /** A job that expires gives way to anybody else's choice of playlist for a screen. */
    giveWay: ({ accountId, id }: Ref, playlistId: string | null) =>
      write(
        `UPDATE job_steps SET state = 'skipped', message = 'Its playlist was changed meanwhile.'
         WHERE account_id = ? AND target_id = ? AND state = 'waiting' AND kind = 'screens'
           AND input ->> 'playlistId' IS NOT ?
           AND (SELECT expires_at FROM jobs WHERE id = job_id) NOT NULL`,
        accountId,
        id,
        playlistId,
      ),
  }
}
