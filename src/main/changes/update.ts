import type { z } from 'zod'
import type { BulkJob, bulkMethods, ChangeTiming } from '../../shared/contract/bulk.ts'
import { invalidField } from '../../shared/errors.ts'
import { type Commands, conflict } from './commands.ts'
import type { ChangeParts } from './context.ts'
import { type AnyRow, without } from './plan.ts'
import type { Planner } from './planner.ts'
import { campaignsRequest, screensRequest } from './requests.ts'

type Update = z.output<(typeof bulkMethods)['bulk.update']['input']>

const orKept = <Value>(given: Value | null | undefined, kept: Value | null | undefined) =>
  (given === undefined ? kept : given) ?? undefined

/** Edits a stored change: all of it before it starts, and afterwards only its put-back time. */
export function updateChange(
  { db, words, records, rows }: ChangeParts,
  { planner, commands, job }: { planner: Planner; commands: Commands; job: BulkJob },
  update: Update,
): void {
  const { id, screenChange, campaignChange, leaveOut } = update
  const change = records.find(id)
  if (!change || change.holds || change.undoes || change.origin === 'schedule')
    throw conflict('A takeover, a schedule’s switch or an undo cannot be edited.')
  const { settings } = change
  const timing: ChangeTiming = {
    startAt: orKept(update.startAt, job.timing.startAt),
    revertAt: orKept(update.revertAt, job.timing.revertAt),
    venueTime: update.venueTime ?? job.timing.venueTime,
    ifLate: update.ifLate ?? job.timing.ifLate,
  }

  function movePutBack() {
    const isRetimed = timing.startAt !== job.timing.startAt
    const isRezoned = Boolean(timing.venueTime) !== Boolean(job.timing.venueTime) && timing.startAt
    if (isRetimed || isRezoned || (screenChange ?? campaignChange ?? leaveOut ?? update.stages))
      throw conflict('It has started, so only the time to put it back can be changed.')
    const open = rows.all(id).filter((row) => !row.isPutBack && row.state !== 'skipped')
    if (open.length === 0) throw conflict('It has ended, so there is nothing left to put back.')
    const times = planner.timesOf(open, { ...timing, startAt: undefined })
    for (const [index, row] of open.entries()) {
      const { revertAt = null, problem } = times[index] ?? {}
      if (problem) throw invalidField(problem.field, `${row.name}: ${problem.message}`)
      if (revertAt !== null && revertAt <= row.startAt)
        throw invalidField('revertAt', `${row.name} does not start until after that time.`)
      rows.update(row, 'revert_at = ?', revertAt)
    }
    records.rewrite(id, job.title, { ...settings, timing })
  }

  function planAgain() {
    if (job.waiting === 0 || !job.timing.startAt)
      throw conflict('It is not waiting for a date, so it cannot be edited.')
    const kept = without(rows.all(id), leaveOut ?? []).map(
      ({ kind, accountId, id: targetId, after, onlyIf, description }): AnyRow => ({
        kind,
        accountId,
        id: targetId,
        after,
        onlyIf,
        description,
      }),
    )
    if (kept.length === 0) throw invalidField('leaveOut', 'That leaves nothing. Cancel it instead.')
    if ((screenChange && !job.screenChange) || (campaignChange && !job.campaignChange))
      throw conflict('Those values do not fit this change.')
    const request =
      (screenChange && screensRequest(words, kept, screenChange)) ??
      (campaignChange && campaignsRequest(kept, campaignChange))
    const stages = orKept(update.stages, job.stages)
    const planned = planner.planRows({ rows: request?.rows ?? kept, timing, stages })
    rows.removeAll(id)
    for (const row of planned) rows.insert(id, row)
    const values = request?.values ?? settings.values
    records.rewrite(id, request?.title ?? job.title, { timing, stages, values })
    records.set(id, { isStaging: Number(stages !== undefined), watchUntil: null })
    records.clear(id)
  }

  db.durably(job.hasStarted ? movePutBack : planAgain)
  commands.takeUp(job.hasStarted ? [] : [id])
  commands.dates.review()
}
