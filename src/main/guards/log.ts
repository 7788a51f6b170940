import { z } from 'zod'
import type { Page, Ref } from '../../shared/contract/common.ts'
import { GUARD_LOG_DAYS, type GuardEntry } from '../../shared/contract/guards.ts'
import { PlacardError } from '../../shared/errors.ts'
import { DAY, toInstant } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { selectPage } from '../store/select-page.ts'
import { stored } from '../store/stored.ts'

/** What each screen played before a switch, where VERSE had said. */
export const playedBefore = z.array(z.object({ id: z.string(), playlistId: z.string().nullish() }))

const switchUndo = z.object({
  kind: z.literal('switch'),
  zone: z.string(),
  jobId: z.string(),
  to: z.string().nullable(),
  before: playedBefore,
})
export type SwitchUndo = z.output<typeof switchUndo>

const anyUndo = z.union([z.object({ kind: z.enum(['pause', 'resume']) }), switchUndo])
type Undo = z.output<typeof anyUndo>
const storedUndo = stored('guard’s undo', anyUndo)

type Subject = Ref & { name: string }
type Row = Omit<GuardEntry, 'at' | 'undoable' | 'unfinished'> & { at: number; undoable: number }

export type GuardLog = ReturnType<typeof createGuardLog>

export function createGuardLog({ db, clock, changes }: Parts) {
  const oldestKept = () => clock.now() - GUARD_LOG_DAYS * DAY

  /** Ends the offer to undo what a guard last did; for a schedule, in one zone or in all. */
  function close({ accountId, id }: Ref, zone?: string) {
    db.run(
      `UPDATE guard_log SET undo = NULL
       WHERE account_id = ? AND guard_id = ? AND undo NOT NULL AND (? IS NULL OR undo ->> 'zone' = ?)`,
      accountId,
      id,
      zone ?? null,
      zone ?? null,
    )
    changes.announce('guards')
  }

  return {
    close,
    add(
      guard: Subject,
      action: GuardEntry['action'],
      message: string,
      { undo, at = clock.now() }: { undo?: Undo; at?: number } = {},
    ) {
      const switched = undo?.kind === 'switch' ? undo : undefined
      if (undo) close(guard, switched?.zone)
      db.run(
        'INSERT INTO guard_log VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)',
        guard.accountId,
        guard.id,
        Math.round(at),
        guard.name,
        action,
        message,
        switched?.jobId ?? null,
        undo ? JSON.stringify(undo) : null,
      )
      changes.announce('guards')
    },
    /** Replaces what a switch's entry says, as its outcome becomes known. */
    rewrite({ accountId, id }: Ref, jobId: string, action: GuardEntry['action'], message: string) {
      db.run(
        `UPDATE guard_log SET action = ?, message = ?
         WHERE account_id = ? AND guard_id = ? AND job_id = ?`,
        action,
        message,
        accountId,
        id,
        jobId,
      )
      changes.announce('guards')
    },
    /** The jobs of a schedule's latest switches. */
    jobsOf: ({ accountId, id }: Ref) =>
      db
        .all<{ jobId: string }>(
          `SELECT job_id jobId FROM guard_log
           WHERE account_id = ? AND guard_id = ? AND undo NOT NULL AND job_id NOT NULL`,
          accountId,
          id,
        )
        .map(({ jobId }) => jobId),
    undoOf(entryId: number): { guard: Subject; undo: Undo } {
      const row = db.get<Subject & { undo: string }>(
        `SELECT account_id accountId, guard_id id, subject name, undo
         FROM guard_log WHERE id = ? AND undo NOT NULL`,
        entryId,
      )
      if (!row) {
        const message = 'This can no longer be undone: it has been, or a later change replaced it.'
        throw new PlacardError('conflict', message)
      }
      const { undo, ...guard } = row
      return { guard, undo: storedUndo.parse(undo) }
    },
    /** `unfinished` has the jobs of the switches whose outcome is not known yet. */
    list(
      input: { accountId?: string; offset: number; limit: number },
      unfinished: Set<string | null>,
    ): Page<GuardEntry> {
      const { total, rows } = selectPage<Row>(db, {
        select: `id, account_id accountId, at, subject, action, message, job_id jobId,
          undo NOT NULL undoable`,
        from: 'guard_log',
        filters: [
          ['account_id = ?', input.accountId],
          ['at >= ?', oldestKept()],
        ],
        orderBy: 'id DESC',
        offset: input.offset,
        limit: input.limit,
      })
      return {
        total,
        rows: rows.map((row) => ({
          ...row,
          at: toInstant(row.at),
          undoable: row.undoable === 1,
          unfinished: row.action === 'switched' && unfinished.has(row.jobId),
        })),
      }
    },
    prune: () => db.run('DELETE FROM guard_log WHERE at < ?', oldestKept()),
  }
}
