import type { BulkJob, ChangePreview } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { ChangeParts } from './context.ts'
import { createDates } from './dates.ts'
import { defineEditJobs, MISSED } from './edit-jobs.ts'
import { type AnyRow, type ChangePlan, pick, type Target, type Values, without } from './plan.ts'
import type { Planner } from './planner.ts'
import type { Queries, TypedRow } from './queries.ts'
import { planRestoration, undoRow } from './restore.ts'
import { KINDS, REMOVED } from './subjects.ts'

export interface PutBackOptions {
  /** Values to restore in place of those that a row replaced. */
  instead?: (row: TypedRow) => Values | undefined
  /** Runs in the same transaction. There is no job if nothing had been sent. */
  alongside?: (jobId: string | undefined) => void
}

export const conflict = (message: string) => new PlacardError('conflict', message)

export type Commands = ReturnType<typeof createCommands>

/** Starts, undoes and resumes changes. */
export function createCommands(parts: ChangeParts, planner: Planner, queries: Queries) {
  const { db, closing, accounts, jobs, subjects, words, records, rows } = parts
  const { get } = queries
  const runners = KINDS.map((kind) => defineEditJobs(parts, kind))

  /** Has the runner take up rows that have just become `waiting`, with fresh reads. */
  function takeUp(jobIds: string[], urgent = false) {
    for (const runner of runners) runner.forgetReads(jobIds)
    // Not before the caller's transaction, if there is one, has ended.
    queueMicrotask(() => {
      if (!closing.aborted) for (const { wake, poke } of runners) (urgent ? wake : poke)()
    })
  }

  const dates = createDates(parts, takeUp)

  function requireWritable(targets: Target[]) {
    for (const [accountId, [first]] of Map.groupBy(targets, (target) => target.accountId)) {
      const { label, readOnly } = accounts.get(accountId, 'verse')
      if (!readOnly) continue
      const message = `“${label}” has a read-only token. Re-key it, or leave its ${first?.kind} out.`
      throw new PlacardError('read_only', message)
    }
  }

  function start(plan: ChangePlan<AnyRow> & { values?: Values }): BulkJob {
    const { title, origin, timing, stages, values, urgent, holds, expiresAt } = plan
    const kind = plan.rows[0]?.kind
    if (!kind) throw new PlacardError('invalid_input', 'There is nothing to change.')
    requireWritable(plan.rows)
    const planned = planner.planRows(plan)
    const record = { kind, title, origin, holds, expiresAt, settings: { timing, stages, values } }
    const id = records.insert(record, (jobId) => {
      for (const row of planned) rows.insert(jobId, row, { urgent })
      if (holds) dates.applyHolds()
      plan.alongside?.(jobId)
    })
    takeUp([id], urgent)
    if (timing?.startAt ?? timing?.revertAt) dates.review()
    return get(id)
  }

  function requireUndoable(id: string) {
    const job = get(id)
    if (job.canUndo) return job
    if (records.find(id)?.holds)
      throw conflict('This is a takeover. End it to put everything back.')
    if (records.endsTakeover(id))
      throw conflict('This ended a takeover. Start another to show it again.')
    if (job.undoneBy) throw conflict('It has already been undone.')
    if (job.waiting > 0) throw conflict('Nothing has been sent yet. Cancel it instead.')
    throw conflict(
      job.done > 0
        ? 'It was made before Placard kept earlier values, so it cannot be undone.'
        : 'It changed nothing, so there is nothing to undo.',
    )
  }

  function previewUndo(id: string): ChangePreview {
    requireUndoable(id)
    const previews = rows.inForce(id).map((source) => {
      const { kind, accountId, name } = source
      const { values, deferred, spared, note } = planRestoration(parts, source, {
        isPutBack: false,
      })
      const remarks = [spared, note].filter(Boolean).join(' ') || null
      const isGone = subjects[kind].nameOf(source) === undefined
      const from = {
        ...subjects[kind].current(source, values),
        ...pick(source.after, Object.keys(deferred)),
      }
      const differences = words.differences(source, from, { ...values, ...deferred })
      const skip = differences.length > 0 ? null : (remarks ?? 'It was already so before.')
      return {
        kind,
        accountId,
        id: source.id,
        name,
        differences,
        skip: isGone ? REMOVED : skip,
        note: skip ? null : remarks,
        startAt: null,
        revertAt: null,
        isFirstStage: false,
      }
    })
    return { rows: previews, durationMs: planner.durationOf(previews.filter(({ skip }) => !skip)) }
  }

  async function undo(id: string, leaveOut: Ref[]): Promise<BulkJob> {
    const { title, kind, waiting } = requireUndoable(id)
    const chosen = () => without(rows.inForce(id), leaveOut)
    if (chosen().length === 0) throw conflict('Every row is left out, so there is nothing to undo.')
    requireWritable(chosen())
    if (waiting > 0) await jobs.cancel(id)
    const sources = chosen()
    if (sources.length === 0) throw conflict('It was cancelled before anything had been sent.')
    const undoId = records.insert(
      { kind, title: `Undo: ${title}`, origin: 'undo', undoes: id },
      (jobId) => {
        for (const source of sources) rows.insert(jobId, undoRow(parts, source))
      },
    )
    takeUp([undoId])
    return get(undoId)
  }

  /** Ends a change now, ahead of all other traffic, and with it any hold. */
  function putBack(id: string, { instead, alongside }: PutBackOptions = {}): BulkJob | undefined {
    const putBackId = db.durably(() => {
      const change = records.find(id)
      db.run(
        `UPDATE job_steps SET state = 'skipped', message = ?
         WHERE job_id = ? AND state IN ('scheduled', 'waiting') AND in_force IS NULL`,
        MISSED,
        id,
      )
      const sources = rows.inForce(id).filter(({ isPutBack }) => !isPutBack)
      db.run('UPDATE job_steps SET put_back = 1 WHERE job_id = ?', id)
      for (const source of sources) {
        const values = instead?.(queries.typed(source))
        if (values) rows.setBefore(source, (source.before = { ...source.before, ...values }))
      }
      // What was held goes first, so that each target is written to once.
      dates.endHold(id)
      dates.review({ urgent: true })
      const jobId = change && dates.addPutBack(change, sources, true)
      alongside?.(jobId)
      return jobId
    })
    if (!putBackId) return undefined
    takeUp([putBackId], true)
    return get(putBackId)
  }

  function retry(id: string, state: 'failed' | 'cancelled'): BulkJob {
    const { timing, stages } = get(id)
    for (const runner of runners) runner.forgetReads([id])
    if (state === 'failed' || !(timing.startAt ?? stages)) jobs.retry(id, state)
    else {
      db.durably(() => {
        db.run(
          `UPDATE job_steps SET state = 'scheduled' WHERE job_id = ? AND state = 'cancelled'`,
          id,
        )
        records.clear(id)
      })
    }
    dates.review()
    return get(id)
  }

  function proceed(id: string): BulkJob {
    const { state } = get(id)
    if (state !== 'halted' && state !== 'watching')
      throw conflict('It has not halted, so there is nothing to decide.')
    db.durably(() => {
      if (state === 'watching' || records.find(id)?.haltCause === 'stage')
        records.set(id, { isStaging: 0 })
      records.clear(id)
    })
    dates.review()
    return get(id)
  }

  function remove(id: string) {
    if (get(id).waiting === 0 && records.isNeeded(id))
      throw conflict('It is still to be put back, or is being undone. Remove it after that.')
    jobs.remove(id)
  }

  return { dates, takeUp, start, previewUndo, undo, putBack, retry, proceed, remove }
}
