import {
  type BulkItem,
  type BulkJob,
  campaignChange,
  type ChangeKind,
  type ItemState,
  type Outcome,
} from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { screenChange } from '../../shared/contract/screens.ts'
import { toInstant } from '../../shared/time.ts'
import { storedCampaignEdit, storedPlaylistEdit, storedScreenEdit } from '../edits/docs.ts'
import type { JobProgress } from '../jobs/jobs.ts'
import type { JobFilter, Paging } from '../jobs/store.ts'
import { selectPage } from '../store/select-page.ts'
import type { ChangeParts } from './context.ts'
import { OUTCOME } from './outcomes.ts'
import type { Values, ValuesOf } from './plan.ts'
import { instantOrNull } from './planner.ts'
import type { ChangeRecord } from './records.ts'
import {
  IS_HELD,
  isUnsent,
  parseRow,
  type RawRow,
  ROW_COLUMNS,
  type StoredRow,
  TO_PUT_BACK,
} from './rows.ts'
import { KINDS } from './subjects.ts'

const HELD = 'A takeover holds some of its screens until it ends.'

/** To a script, a row that waits for its date is waiting like any other. */
const STATE = `iif(state = 'scheduled', 'waiting', state)`

/** A stored row with its values typed by its kind. A field that `before` lacks is not known. */
export type TypedRow = {
  [Kind in ChangeKind]: Ref & {
    kind: Kind
    name: string
    state: ItemState
    message: string | null
    after: ValuesOf[Kind]
    before: ValuesOf[Kind]
  }
}[ChangeKind]

export type UpcomingRow = TypedRow & {
  startAt: number
  hasStarted: boolean
  revertAt: number | null
}

export interface UpcomingChange {
  id: string
  title: string
  rows: UpcomingRow[]
}

interface Pending {
  startAt: number | null
  putBackAt: number | null
  isHeld: number
  spared: number
  isInForce: number
  hasStarted: number
}

export type Queries = ReturnType<typeof createQueries>

/** Changes and their rows, as the views, scripts and other subjects see them. */
export function createQueries(parts: ChangeParts) {
  const { db, clock, jobs, subjects, words, records, rows, outcomes } = parts

  const pendingOf = (id: string) =>
    db.get<Pending>(
      `SELECT
         (SELECT min(due_at) FROM job_steps INDEXED BY job_steps_scheduled
          WHERE job_id = ?1 AND state = 'scheduled' AND due_at > ?2) startAt,
         (SELECT min(revert_at) FROM job_steps INDEXED BY job_steps_to_put_back
          WHERE job_id = ?1 AND ${TO_PUT_BACK}) putBackAt,
         EXISTS (SELECT 1 FROM job_steps s INDEXED BY job_steps_scheduled
          WHERE job_id = ?1 AND state = 'scheduled' AND due_at <= ?2 AND ${IS_HELD}) isHeld,
         (SELECT count(*) FROM job_steps WHERE job_id = ?1 AND spared NOT NULL) spared,
         EXISTS (SELECT 1 FROM job_steps WHERE job_id = ?1 AND in_force NOT NULL) isInForce,
         EXISTS (SELECT 1 FROM job_steps
          WHERE job_id = ?1 AND state IN ('waiting', 'done', 'failed')) hasStarted`,
      id,
      clock.now(),
    )

  function stateOf(job: JobProgress, change: ChangeRecord | undefined, pending?: Pending) {
    const isStopped = job.scheduled > 0 || (change?.haltCause === 'restored' && pending?.putBackAt)
    if (job.waiting > 0 || !isStopped) return job.state
    if (change?.haltCause) return 'halted'
    if (change?.isStaging && change.watchUntil !== null) return 'watching'
    return pending?.isHeld ? 'held' : 'scheduled'
  }

  function present(progress: JobProgress): BulkJob {
    const { kind: storedKind, createdAt, scheduled, ...job } = progress
    const kind = KINDS.find((each) => each === storedKind) ?? 'screens'
    const change = records.find(job.id)
    const pending = pendingOf(job.id)
    const state = stateOf(progress, change, pending)
    const { timing = {}, stages = null, values } = change?.settings ?? {}
    const nextAt = state === 'watching' ? change?.watchUntil : pending?.startAt
    return {
      ...job,
      ...outcomes.count(job.id),
      kind,
      origin: change?.origin ?? 'bulk',
      createdAt: toInstant(createdAt),
      state,
      waiting: job.waiting + scheduled,
      heldBy: state === 'held' ? (job.heldBy ?? HELD) : null,
      haltedBy: state === 'halted' ? (change?.haltReason ?? null) : null,
      timing,
      stages,
      ...(values && kind === 'screens' && { screenChange: screenChange.safeParse(values).data }),
      ...(values &&
        kind === 'campaigns' && { campaignChange: campaignChange.safeParse(values).data }),
      nextAt: instantOrNull(nextAt ?? null),
      putBackAt: instantOrNull(pending?.putBackAt ?? null),
      hasStarted: Boolean(pending?.hasStarted) || Boolean(pending?.isInForce),
      canUndo: Boolean(pending?.isInForce) && !change?.holds && !records.endsTakeover(job.id),
      undoes: change?.undoes ?? null,
      undoneBy: records.undoneBy(job.id),
      spared: pending?.spared ?? 0,
    }
  }

  function list(filter: Omit<JobFilter, 'kinds'>, paging: Paging) {
    const page = jobs.list({ ...filter, kinds: KINDS }, paging)
    return { total: page.total, rows: page.rows.map(present) }
  }

  /** For a row that is still to be sent, `before` is what its target holds now. */
  function valuesOf(row: StoredRow): { before: Values | undefined; after: Values } {
    if (row.before || !isUnsent(row)) return { before: row.before, after: row.after }
    const { after } = subjects[row.kind].fit(row, row.after)
    return { before: subjects[row.kind].current(row, after), after }
  }

  function items(id: string, filter: { state?: ItemState; outcome?: Outcome }, paging: Paging) {
    const page = selectPage<RawRow & { shown: Outcome | null; spared: string | null }>(db, {
      select: `${ROW_COLUMNS}, ${OUTCOME} shown, spared`,
      from: 'job_steps s',
      filters: [
        ['job_id = ?', id],
        [`${STATE} = ?`, filter.state],
        [`${OUTCOME} = ?`, filter.outcome],
      ],
      orderBy: `state != 'failed', spared IS NULL, outcome IS NOT 'unconfirmed', stage IS NOT 1, seq`,
      ...paging,
    })
    const toItem = ({ shown, spared, ...raw }: (typeof page.rows)[number]): BulkItem => {
      const row = parseRow(raw)
      const { before, after } = valuesOf(row)
      return {
        kind: row.kind,
        accountId: row.accountId,
        id: row.id,
        name: row.name,
        change: row.description,
        differences: before ? words.differences(row, before, after) : [],
        startAt: instantOrNull(row.startAt),
        revertAt: instantOrNull(row.revertAt),
        isFirstStage: row.stage === 1,
        state: row.state === 'scheduled' ? 'waiting' : row.state,
        outcome: shown,
        message: [spared, row.message].filter(Boolean).join(' ') || null,
      }
    }
    return { total: page.total, rows: page.rows.map(toItem) }
  }

  function typed(row: StoredRow): TypedRow {
    const { kind, accountId, id, name, message } = row
    const state = row.state === 'scheduled' ? 'waiting' : row.state
    const { before = {}, after } = valuesOf(row)
    const both = <Change>({ parse }: { parse: (json: string) => Change }) => ({
      accountId,
      id,
      name,
      message,
      before: parse(JSON.stringify(before)),
      after: parse(JSON.stringify(after)),
    })
    if (kind === 'screens') return { kind, state, ...both(storedScreenEdit) }
    if (kind === 'playlists') return { kind, state, ...both(storedPlaylistEdit) }
    return { kind, state, ...both(storedCampaignEdit) }
  }

  /** `naming` keeps the rows whose target has that id, or whose values hold it. */
  function upcoming({ accountId, naming }: { accountId?: string; naming?: string } = {}) {
    return records.upcoming().flatMap(({ id, title, clearedAt }): UpcomingChange | [] => {
      const found = rows.select(
        `WHERE job_id = ?1 AND (state = 'scheduled' OR (${TO_PUT_BACK}))
           AND account_id = coalesce(?2, account_id)
           AND (?3 IS NULL OR target_id = ?3 OR instr(input, json_quote(?3))
             OR instr(before_values, json_quote(?3)))
         ORDER BY seq`,
        id,
        accountId ?? null,
        naming ?? null,
      )
      const toRow = (row: StoredRow) => ({
        ...typed(row),
        startAt: row.startAt || clearedAt,
        hasStarted: row.state !== 'scheduled',
        revertAt: row.revertAt,
      })
      return found.length > 0 ? { id, title, rows: found.map(toRow) } : []
    })
  }

  return { list, items, typed, upcoming, get: (id: string) => present(jobs.get(id, KINDS)) }
}
