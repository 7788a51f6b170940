import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import type { StepState } from '../jobs/kind.ts'
import type { Parts } from '../parts.ts'
import type { SqlValue } from '../store/database.ts'
import { stored } from '../store/stored.ts'
import type { PlannedRow, Target, Values } from './plan.ts'

export const storedValues = stored('change', z.record(z.string(), z.unknown()))
const storedNames = stored('change', z.array(z.string()))

/** A row whose put-back is to come: it has been sent, or still may be. */
export const TO_PUT_BACK = `revert_at NOT NULL AND put_back = 0
  AND (in_force NOT NULL OR state IN ('scheduled', 'waiting'))`

/** Whether a change that holds has a row for the same target as the row `s`. */
export const IS_HELD = `EXISTS (SELECT 1 FROM changes h INDEXED BY changes_holding
  CROSS JOIN job_steps t INDEXED BY job_steps_by_row ON t.job_id = h.job_id AND t.target_id = s.target_id
  WHERE h.holds AND t.account_id = s.account_id AND t.kind = s.kind)`

export interface StoredRow extends Target {
  seq: number
  jobId: string
  name: string
  description: string
  state: StepState
  message: string | null
  after: Values
  /** Undefined until it is sent. A field that is absent was not known. */
  before: Values | undefined
  onlyIf: Values | undefined
  /** The fields that it may have set, and that have not been undone. */
  inForce: string[]
  turn: number | null
  stage: number | null
  wasOnline: number
  /** 0 for at once. */
  startAt: number
  revertAt: number | null
  isPutBack: number
}

type Json = 'before' | 'onlyIf' | 'inForce'
export type RawRow = Omit<StoredRow, Json | 'after'> &
  Record<Json, string | null> & { after: string }

export const ROW_COLUMNS = `seq, s.job_id jobId, kind, account_id accountId, target_id id, name,
  description, state, message, input "after", before_values "before", only_if onlyIf,
  in_force inForce, turn, stage, was_online wasOnline, due_at startAt, revert_at revertAt,
  put_back isPutBack`

export function parseRow({ after, before, onlyIf, inForce, ...row }: RawRow): StoredRow {
  return {
    ...row,
    after: storedValues.parse(after),
    before: before === null ? undefined : storedValues.parse(before),
    onlyIf: onlyIf === null ? undefined : storedValues.parse(onlyIf),
    inForce: inForce === null ? [] : storedNames.parse(inForce),
  }
}

export const isUnsent = ({ state }: StoredRow) => state === 'scheduled' || state === 'waiting'

const namesOrNull = (names: string[]) => (names.length > 0 ? JSON.stringify(names) : null)

export type Rows = ReturnType<typeof createRows>

/** The rows of changes, which are steps of the job runner with what an undo and a date need. */
export function createRows({ db, changes }: Pick<Parts, 'db' | 'changes'>) {
  /** `rest` follows `FROM job_steps s`. */
  const select = (rest: string, ...values: SqlValue[]) =>
    db.all<RawRow>(`SELECT ${ROW_COLUMNS} FROM job_steps s ${rest}`, ...values).map(parseRow)

  function update({ seq }: Pick<StoredRow, 'seq'>, assignments: string, ...values: SqlValue[]) {
    db.run(`UPDATE job_steps SET ${assignments} WHERE seq = ?`, ...values, seq)
    changes.announce('bulk')
  }

  return {
    select,
    update,
    all: (jobId: string) => select('WHERE job_id = ? ORDER BY seq', jobId),
    find: (jobId: string, { kind, accountId, id }: Target) =>
      select(
        'INDEXED BY job_steps_by_row WHERE job_id = ? AND target_id = ? AND account_id = ? AND kind = ?',
        jobId,
        id,
        accountId,
        kind,
      )[0],
    inForce: (jobId: string) =>
      select('WHERE job_id = ? AND in_force NOT NULL ORDER BY seq', jobId),
    /** Returns the row's idempotency key. */
    insert(jobId: string, row: PlannedRow, { urgent = false } = {}): string {
      const key = randomUUID()
      const isLater = row.startAt !== null || row.stage === 2
      db.run(
        `INSERT INTO job_steps (job_id, kind, account_id, target_id, name, description, input,
           only_if, idempotency_key, state, message, due_at, revert_at, stage, urgent)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        jobId,
        row.kind,
        row.accountId,
        row.id,
        row.name,
        row.description ?? '',
        JSON.stringify(row.after),
        row.onlyIf ? JSON.stringify(row.onlyIf) : null,
        key,
        row.skip ? 'skipped' : isLater ? 'scheduled' : 'waiting',
        row.skip ?? null,
        row.startAt ?? 0,
        row.revertAt,
        row.stage,
        Number(urgent),
      )
      return key
    },
    removeAll: (jobId: string) => void db.run('DELETE FROM job_steps WHERE job_id = ?', jobId),
    /** Notes, before a row is sent, what it sets and what that replaces. */
    begin: (row: StoredRow, after: Values, before: Values, wasOnline = false) =>
      update(
        row,
        `input = ?, before_values = ?, in_force = ?, was_online = ?, turn = 1 + (
           SELECT coalesce(max(turn), 0) FROM job_steps WHERE account_id = ? AND target_id = ?)`,
        JSON.stringify(after),
        JSON.stringify(before),
        namesOrNull(Object.keys(after).filter((name) => after[name] !== undefined)),
        Number(wasOnline),
        row.accountId,
        row.id,
      ),
    /** Takes back `begin`, for a row that is known to have changed nothing. */
    unbegin: (row: StoredRow) => update(row, 'before_values = NULL, in_force = NULL, turn = NULL'),
    setBefore: (row: StoredRow, before: Values) =>
      update(row, 'before_values = ?', JSON.stringify(before)),
    setInForce: (row: StoredRow, names: string[]) =>
      update(row, 'in_force = ?', namesOrNull(names)),
    setSpared: (row: StoredRow, sentence: string | null) => update(row, 'spared = ?', sentence),
    /** The rows of other changes that set something on the same target afterwards, oldest first. */
    laterThan: ({ kind, accountId, id, turn }: StoredRow) =>
      select(
        `INDEXED BY job_steps_by_target JOIN changes c ON c.job_id = s.job_id
         WHERE account_id = ? AND target_id = ? AND state = 'done' AND kind = ? AND turn > ?
           AND in_force NOT NULL AND undoes IS NULL ORDER BY turn`,
        accountId,
        id,
        kind,
        turn,
      ),
    isHeld: ({ kind, accountId, id }: Target) =>
      db.get(
        `SELECT 1 FROM (SELECT ? kind, ? account_id, ? target_id) s WHERE ${IS_HELD}`,
        kind,
        accountId,
        id,
      ) !== undefined,
  }
}
