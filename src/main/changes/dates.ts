import { describeWait, MINUTE, SECOND } from '../../shared/time.ts'
import { storedScreenEdit } from '../edits/docs.ts'
import { repeat } from '../repeat.ts'
import type { ChangeParts } from './context.ts'
import { MISSED } from './edit-jobs.ts'
import type { PlaylistDue } from './plan.ts'
import type { ChangeRecord } from './records.ts'
import { undoRow } from './restore.ts'
import { IS_HELD, type StoredRow, TO_PUT_BACK } from './rows.ts'
import { LATE_AFTER_MS } from './timing.ts'

/** Timers do not count sleep or follow a reset clock, so a far date is looked at this often. */
const LONGEST_WAIT_MS = MINUTE

export type Dates = ReturnType<typeof createDates>

/**
 * Hands rows to the job runner when their time comes, and starts put-backs. Each pass is one
 * transaction on what is stored, so a restart or a crash only makes it later.
 */
export function createDates(
  parts: ChangeParts,
  takeUp: (jobIds: string[], urgent: boolean) => void,
) {
  const { db, clock, changes, records, rows } = parts
  let playlistsDue: ((accountId: string) => PlaylistDue) | undefined

  function skipMissed(now: number) {
    const count = db.run(
      `UPDATE job_steps INDEXED BY job_steps_to_put_back SET state = 'skipped', message = ?
       WHERE ${TO_PUT_BACK} AND revert_at <= ? AND in_force IS NULL`,
      MISSED,
      now,
    )
    if (count > 0) changes.announce('bulk')
  }

  /** Halts the change instead, if it is so late that a person should decide. */
  function mayStart(change: ChangeRecord | undefined, dueAt: number, now: number): boolean {
    if (!change) return false
    const lateMs = now - Math.max(dueAt, change.clearedAt)
    const { timing, stages } = change.settings
    const asks = timing?.ifLate !== 'run' && (timing?.startAt ?? stages) !== undefined
    if (!asks || lateMs <= LATE_AFTER_MS) return true
    const reason = `Placard was closed or asleep when it was due, and found it about ${describeWait(lateMs)} late.`
    records.halt(change.id, 'late', reason)
    return false
  }

  /** The runner goes by `seq`, so rows take new ones in the order of their times. */
  function startDue(now: number, urgent: boolean): string[] {
    const due = db.all<{ seq: number; jobId: string; dueAt: number }>(
      `SELECT seq, s.job_id jobId, due_at dueAt
       FROM job_steps s INDEXED BY job_steps_scheduled CROSS JOIN changes c ON c.job_id = s.job_id
       WHERE state = 'scheduled' AND due_at <= ? AND halt_cause IS NULL
         AND NOT (stage IS 2 AND is_staging) AND NOT ${IS_HELD}
       ORDER BY due_at, seq`,
      now,
    )
    const starting = [...Map.groupBy(due, ({ jobId }) => jobId)]
      .filter(([jobId, [first]]) => mayStart(records.find(jobId), first?.dueAt ?? now, now))
      .map(([jobId]) => jobId)
    for (const row of due.filter(({ jobId }) => starting.includes(jobId))) {
      const assignments = `state = 'waiting', urgent = ?, seq = 1 + (SELECT max(seq) FROM job_steps)`
      rows.update(row, assignments, Number(urgent))
    }
    for (const jobId of starting) records.set(jobId, { activeAt: now })
    return starting
  }

  /** Stores the change that puts these rows of another back. */
  function addPutBack(change: ChangeRecord, sources: StoredRow[], urgent: boolean) {
    const [first] = sources
    if (!first) return undefined
    records.set(change.id, { activeAt: Math.round(clock.now()) })
    const title = `Put back: ${change.title}`
    return records.insert(
      { kind: first.kind, title, origin: 'put_back', undoes: change.id },
      (id) => {
        for (const source of sources) {
          rows.update(source, 'put_back = 1')
          rows.insert(id, undoRow(parts, source), { urgent })
        }
      },
    )
  }

  /** Has these rows return to their schedule's present slot, and not to one that has ended. */
  function rejoinSchedules({ clearedAt }: ChangeRecord, sources: StoredRow[]) {
    const switched = sources.filter(({ inForce }) => inForce.includes('playlistId'))
    for (const [accountId, group] of Map.groupBy(switched, (row) => row.accountId)) {
      const dueOn = playlistsDue?.(accountId)
      for (const row of group) {
        const { playlistId } = storedScreenEdit.parse(JSON.stringify(row.before ?? {}))
        const due = dueOn?.(row.id, { playlistId, at: row.startAt || clearedAt })
        if (due === undefined || due === playlistId) continue
        row.before = { ...row.before, playlistId: due }
        rows.setBefore(row, row.before)
      }
    }
  }

  function putBackDue(now: number, urgent: boolean): string[] {
    const due = rows.select(
      `INDEXED BY job_steps_to_put_back CROSS JOIN changes c ON c.job_id = s.job_id
       WHERE ${TO_PUT_BACK} AND revert_at <= ? AND halt_cause IS NOT 'restored' AND NOT ${IS_HELD}
       ORDER BY revert_at, seq`,
      now,
    )
    return [...Map.groupBy(due, ({ jobId }) => jobId)].flatMap(([jobId, sources]) => {
      const change = records.find(jobId)
      if (!change) return []
      rejoinSchedules(change, sources)
      return addPutBack(change, sources, urgent) ?? []
    })
  }

  /** Starts come first, so that a change which follows another needs no put-back in between. */
  function release({ urgent = false } = {}) {
    const now = Math.round(clock.now())
    const jobIds = db.durably(() => {
      skipMissed(now)
      return [...startDue(now, urgent), ...putBackDue(now, urgent)]
    })
    if (jobIds.length > 0) takeUp(jobIds, urgent)
    return now
  }

  const nextAfter = (now: number) =>
    db.get<{ at: number | null }>(
      `SELECT min(at) at FROM (
         SELECT min(due_at) at FROM job_steps INDEXED BY job_steps_scheduled
         WHERE state = 'scheduled' AND due_at > ?1
         UNION ALL SELECT min(revert_at) FROM job_steps INDEXED BY job_steps_to_put_back
         WHERE ${TO_PUT_BACK} AND revert_at > ?1)`,
      now,
    )?.at ?? null

  function waitAfter(now: number) {
    const next = nextAfter(now)
    return next === null ? undefined : Math.min(LONGEST_WAIT_MS, next - now)
  }

  const timer = repeat(parts, {
    name: 'Starting dated changes',
    backoff: { firstMs: 2 * SECOND, longestMs: MINUTE },
    run() {
      const againInMs = waitAfter(release())
      return againInMs === undefined ? undefined : { againInMs }
    },
  })

  /** Starts what is due now, and sets the timer for what is not. */
  function review(options?: { urgent: boolean }) {
    const waitMs = waitAfter(release(options))
    if (waitMs !== undefined) timer.runWithin(waitMs)
  }

  return {
    review,
    addPutBack,
    followSchedules: (given: (accountId: string) => PlaylistDue) => void (playlistsDue = given),
    /** The timer has logged any failure, and tries again. */
    resume: () => void timer.runNow().catch(() => {}),
    /** Takes the unsent rows of other changes off the targets that are now held. */
    applyHolds: () =>
      void db.run(
        `UPDATE job_steps AS s INDEXED BY job_steps_waiting SET state = 'scheduled'
         WHERE state = 'waiting' AND NOT urgent AND ${IS_HELD}
           AND job_id NOT IN (SELECT job_id FROM changes WHERE holds)`,
      ),
    /** Ends a change's hold. What it kept waiting is not late for that. */
    endHold(id: string) {
      db.run(
        `UPDATE changes SET cleared_at = ? WHERE job_id IN (SELECT job_id FROM job_steps s
           INDEXED BY job_steps_scheduled WHERE state = 'scheduled' AND ${IS_HELD})`,
        Math.round(clock.now()),
      )
      records.set(id, { holds: 0 })
    },
  }
}
