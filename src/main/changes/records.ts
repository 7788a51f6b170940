import { z } from 'zod'
import { type ChangeOrigin, HISTORY_DAYS } from '../../shared/contract/bulk.ts'
import { DAY } from '../../shared/time.ts'
import { insertJob } from '../jobs/store.ts'
import type { Parts } from '../parts.ts'
import type { Database, SqlValue } from '../store/database.ts'
import { stored } from '../store/stored.ts'
import { TO_PUT_BACK } from './rows.ts'

const settings = z
  .object({
    timing: z
      .object({
        startAt: z.string(),
        revertAt: z.string(),
        venueTime: z.boolean(),
        ifLate: z.enum(['ask', 'run']),
      })
      .partial(),
    stages: z.object({ venues: z.number(), watchMinutes: z.number() }),
    /** Set where every row was given the same values, which can then be edited. */
    values: z.record(z.string(), z.unknown()),
  })
  .partial()
export type Settings = z.infer<typeof settings>
const storedSettings = stored('change', settings)

/** `restored` stops a change's put-backs too. The others stop only its starts. */
export type HaltCause = 'late' | 'stage' | 'restored'

export interface ChangeRecord {
  id: string
  title: string
  origin: ChangeOrigin
  undoes: string | null
  settings: Settings
  holds: number
  isStaging: number
  watchUntil: number | null
  haltCause: HaltCause | null
  haltReason: string | null
  clearedAt: number
}

export interface NewRecord extends Pick<ChangeRecord, 'title' | 'origin'> {
  kind: string
  undoes?: string
  settings?: Settings
  holds?: boolean | undefined
  expiresAt?: number | undefined
}

const COLUMNS = {
  holds: 'holds',
  isStaging: 'is_staging',
  watchUntil: 'watch_until',
  haltCause: 'halt_cause',
  haltReason: 'halt_reason',
  clearedAt: 'cleared_at',
  activeAt: 'active_at',
}

/** The ids of the changes that have a start or a put-back to come. */
export const UPCOMING_IDS = `
  SELECT job_id FROM job_steps INDEXED BY job_steps_scheduled WHERE state = 'scheduled'
  UNION SELECT job_id FROM job_steps INDEXED BY job_steps_to_put_back WHERE ${TO_PUT_BACK}`

const isUnfinished = (change: string) => `(
  EXISTS (SELECT 1 FROM job_steps WHERE job_id = ${change}.job_id AND state IN ('scheduled', 'waiting'))
  OR EXISTS (SELECT 1 FROM job_steps WHERE job_id = ${change}.job_id AND ${TO_PUT_BACK}))`

/** An undo reads the change that it undoes, so that one is needed until the undo has ended. */
const IS_NEEDED = `(c.holds OR ${isUnfinished('c')}
  OR EXISTS (SELECT 1 FROM changes u WHERE u.undoes = c.job_id AND ${isUnfinished('u')}))`

/** A backup cannot know what was cancelled or undone after it. Returns how many were halted. */
export function haltAfterRestore(db: Database): number {
  return db.run(
    `UPDATE changes SET halt_cause = 'restored', halt_reason = ?
     WHERE job_id IN (${UPCOMING_IDS})`,
    'It comes from a backup, and may have been sent, cancelled or overtaken since.',
  )
}

export type Records = ReturnType<typeof createRecords>

/** What is stored of a change as a whole, beside its job. */
export function createRecords({ db, clock, changes }: Pick<Parts, 'db' | 'clock' | 'changes'>) {
  const select = (where: string, ...values: SqlValue[]): ChangeRecord[] =>
    db
      .all<Omit<ChangeRecord, 'settings'> & { settings: string }>(
        `SELECT id, title, origin, undoes, settings, holds, is_staging isStaging,
           watch_until watchUntil, halt_cause haltCause, halt_reason haltReason, cleared_at clearedAt
         FROM changes c JOIN jobs ON id = job_id WHERE ${where}`,
        ...values,
      )
      .map((row) => ({ ...row, settings: storedSettings.read(db, row.settings) ?? {} }))

  function set(id: string, fields: Partial<Record<keyof typeof COLUMNS, SqlValue>>) {
    const given = new Map<string, SqlValue | undefined>(Object.entries(fields))
    const columns = Object.entries(COLUMNS).filter(([name]) => given.has(name))
    const assignments = columns.map(([, column]) => `${column} = ?`).join(', ')
    const values = columns.map(([name]) => given.get(name) ?? null)
    db.run(`UPDATE changes SET ${assignments} WHERE job_id = ?`, ...values, id)
    changes.announce('bulk')
  }

  const now = () => Math.round(clock.now())

  const prune = () =>
    db.run(
      `DELETE FROM jobs WHERE id IN
         (SELECT job_id FROM changes c WHERE active_at < ? AND NOT ${IS_NEEDED})`,
      now() - HISTORY_DAYS * DAY,
    )

  return {
    set,
    find: (id: string) => select('job_id = ?', id)[0],
    upcoming: () => select(`job_id IN (${UPCOMING_IDS})`),
    staging: () => select('is_staging AND halt_cause IS NULL'),
    /** Stores a change, with whatever `addRows` stores. All is on the disk when this returns its id. */
    insert(record: NewRecord, addRows: (id: string) => void): string {
      const { kind, title, origin, expiresAt } = record
      function alongside(id: string) {
        db.run(
          `INSERT INTO changes (job_id, origin, undoes, settings, holds, is_staging, cleared_at, active_at)
           VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?7)`,
          id,
          origin,
          record.undoes ?? null,
          JSON.stringify(record.settings ?? {}),
          Number(record.holds ?? false),
          Number(record.settings?.stages !== undefined),
          now(),
        )
        addRows(id)
        prune()
      }
      changes.announce('bulk')
      return insertJob(db, { kind, title, now: now(), expiresAt, alongside }, [])
    },
    rewrite(id: string, title: string, next: Settings) {
      db.run('UPDATE jobs SET title = ? WHERE id = ?', title, id)
      db.run('UPDATE changes SET settings = ? WHERE job_id = ?', JSON.stringify(next), id)
      changes.announce('bulk')
    },
    halt: (id: string, haltCause: HaltCause, haltReason: string) =>
      set(id, { haltCause, haltReason }),
    /** Ends any halt, and counts lateness from now. */
    clear: (id: string) => set(id, { haltCause: null, haltReason: null, clearedAt: now() }),
    isNeeded: (id: string) => select(`job_id = ? AND ${IS_NEEDED}`, id).length > 0,
    /** Undoing such a change would leave screens on the takeover, with nothing to end it. */
    endsTakeover: (id: string) =>
      select(`origin = 'takeover' AND job_id = (SELECT undoes FROM changes WHERE job_id = ?)`, id)
        .length > 0,
    undoneBy: (id: string) =>
      db.get<{ id: string }>(
        'SELECT job_id id FROM changes WHERE undoes = ? ORDER BY rowid DESC',
        id,
      )?.id ?? null,
    prune,
  }
}
