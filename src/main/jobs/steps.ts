import { randomUUID } from 'node:crypto'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Announcer } from '../announcer.ts'
import type { Database, SqlValue } from '../store/database.ts'
import type { Owner, StepState } from './kind.ts'

export interface WaitingStep {
  seq: number
  jobId: string
  id: string
  /** As JSON. */
  input: string
  key: string
  strikes: number
  expiresAt: number | null
  dueAt: number
  urgent: number
}

export type Steps = ReturnType<typeof createSteps>

/** The runner's reads and writes of one kind's steps. */
export function createSteps(
  { db, changes }: { db: Database; changes: Announcer },
  { name: kind, topic, inOrder }: { name: string; topic: Topic; inOrder?: boolean },
) {
  const WAITING = `s.kind = ? AND s.state = 'waiting'`

  function update({ seq }: WaitingStep, assignments: string, ...values: SqlValue[]) {
    db.run(`UPDATE job_steps SET ${assignments} WHERE seq = ?`, ...values, seq)
    changes.announce(topic)
  }

  return {
    owners: () =>
      db
        .all<{ id: Owner }>(`SELECT DISTINCT account_id id FROM job_steps s WHERE ${WAITING}`, kind)
        .map(({ id }) => id),
    /** The urgent first, and then the oldest. */
    due: (owner: Owner, now: number, limit: number) => {
      const steps = db.all<WaitingStep>(
        `SELECT seq, job_id jobId, target_id id, input, idempotency_key key, strikes,
           expires_at expiresAt, due_at dueAt, urgent
         FROM job_steps s INDEXED BY job_steps_waiting JOIN jobs j ON j.id = job_id
         WHERE ${WAITING} AND account_id IS ? AND due_at <= ? ORDER BY urgent DESC, seq LIMIT ?`,
        kind,
        owner,
        inOrder ? Infinity : now,
        limit,
      )
      const firstEarly = steps.findIndex(({ dueAt }) => dueAt > now)
      return firstEarly === -1 ? steps : steps.slice(0, firstEarly)
    },
    /** When the next step that is not yet due will be. */
    nextDueAt: (owner: Owner, now: number) =>
      db.get<{ at: number | null }>(
        `SELECT min(due_at) at FROM job_steps s WHERE ${WAITING} AND account_id IS ? AND due_at > ?`,
        kind,
        owner,
        now,
      )?.at ?? null,
    waitsOn: (jobId: string, owner: Owner) =>
      db.get(
        `SELECT 1 FROM job_steps s INDEXED BY job_steps_by_job
         WHERE ${WAITING} AND job_id = ? AND account_id IS ?`,
        kind,
        jobId,
        owner,
      ) !== undefined,
    end: (step: WaitingStep, state: StepState, message: string | null) =>
      update(step, 'state = ?, message = ?', state, message),
    /** A service might replay its refusal, so a retry gets a new key. */
    refuse: (step: WaitingStep, message: string) =>
      update(step, `state = 'failed', message = ?, idempotency_key = ?`, message, randomUUID()),
    strike: (step: WaitingStep) => update(step, 'strikes = strikes + 1'),
    save: (step: WaitingStep, input: unknown) => update(step, 'input = ?', JSON.stringify(input)),
    /** Nothing that a view shows has changed, so nothing is announced. */
    postpone: ({ seq }: WaitingStep, dueAt: number) =>
      void db.run('UPDATE job_steps SET due_at = ?, strikes = 0 WHERE seq = ?', dueAt, seq),
    hurry: () => void db.run(`UPDATE job_steps AS s SET due_at = 0 WHERE ${WAITING}`, kind),
    move: (jobId: string, from: StepState, to: StepState) => {
      db.durably(() =>
        db.run(
          `UPDATE job_steps SET state = ?, strikes = 0, message = NULL
           WHERE job_id = ? AND kind = ? AND state = ?`,
          to,
          jobId,
          kind,
          from,
        ),
      )
      changes.announce(topic)
    },
  }
}
