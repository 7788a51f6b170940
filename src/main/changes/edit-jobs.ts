import { setImmediate as nextTurn } from 'node:timers/promises'
import type { ChangeKind } from '../../shared/contract/bulk.ts'
import { hasCode } from '../../shared/errors.ts'
import { MINUTE } from '../../shared/time.ts'
import type { RunningStep, StepResult } from '../jobs/kind.ts'
import type { ChangeParts } from './context.ts'
import { pick, type Values } from './plan.ts'
import { planRestoration } from './restore.ts'
import { type StoredRow, storedValues } from './rows.ts'
import type { Subject } from './subjects.ts'

/** Requests in flight for one account: enough to use 200 a second at a round trip of 160 ms. */
const WIDTH = 32

/** An undo that has run or waited for longer than this reads its rows again. */
const OLDEST_READ_MS = 5 * MINUTE

export const MISSED = 'The time to put it back came before it could be sent.'
const SOURCE_GONE = 'The change that this undoes has been removed.'

type Step = RunningStep<Values>
type Batch = ReturnType<Subject['batch']>

interface SharedRead extends Pick<Step, 'jobId' | 'accountId' | 'isUrgent'> {
  batch: Batch
  madeAt: number
}

/** Whether the service is known to have changed nothing. */
const wasRefused = (error: unknown) =>
  hasCode(error, 'service_rejected', 'not_found', 'out_of_scope', 'read_only', 'conflict')

/** Defines the kind of job step that sends one row of a change. */
export function defineEditJobs(parts: ChangeParts, kind: ChangeKind) {
  const { db, clock, jobs, platform, words, records, rows, outcomes } = parts
  const subject = parts.subjects[kind]
  /** One for each account in each running job. */
  const reads = new Set<SharedRead>()
  platform[kind].onSettled(outcomes.settle)

  function batchOf({ jobId, accountId, isUrgent }: Step, oldestMs: number): Batch {
    for (const each of reads) {
      if (each.jobId !== jobId || each.accountId !== accountId) continue
      if (each.isUrgent === isUrgent && clock.now() - each.madeAt <= oldestMs) return each.batch
      reads.delete(each)
    }
    const lane = isUrgent ? 'urgent' : 'change'
    const batch = subject.batch(accountId, outcomes.waiting(jobId, kind, accountId), { lane })
    reads.add({ jobId, accountId, isUrgent, batch, madeAt: clock.now() })
    return batch
  }

  /** The job's last step reads back all that the others left unconfirmed, before the job ends. */
  async function readBackIfLast({ jobId, accountId, signal }: Step, batch: Batch) {
    if (!batch.hasUnconfirmed()) return
    // Steps that end together each take a turn, so that one of them finds itself the last.
    await nextTurn()
    if (outcomes.waiting(jobId, kind, accountId, 2).length === 1) await batch.readBack(signal)
  }

  /** A field that already has its new value may have it from this row's own earlier try. */
  function valuesBefore(row: StoredRow, after: Values): Values {
    const landed = subject
      .compare(row, pick(after, row.inForce))
      .filter(({ isSo }) => isSo !== false)
      .map(({ name }) => name)
    const others = Object.keys(after).filter((name) => !landed.includes(name))
    return { ...subject.current(row, pick(after, others)), ...pick(row.before ?? {}, landed) }
  }

  /** Returns what the operator should know of it. */
  async function send(step: Step, batch: Batch, row: StoredRow, after: Values) {
    const isOnline = row.stage === 1 && platform.screens.find(row)?.status === 'online'
    rows.begin(row, after, valuesBefore(row, after), isOnline || row.wasOnline === 1)
    try {
      const { fields, warnings } = await batch
        .edit(step.id, after, { key: step.key, withdraw: step.signal })
        .finally(() => readBackIfLast(step, batch))
      const isConfirmed = fields.every(({ outcome }) => outcome === 'confirmed')
      const outcome = isConfirmed ? 'confirmed' : subject.check(step, after)
      outcomes.record(step, step.key, outcome)
      return outcome === 'confirmed' ? null : warnings.join(' ')
    } catch (error) {
      outcomes.record(step, step.key, hasCode(error, 'contradicted') ? 'contradicted' : null)
      // Closing cuts off requests that were sent, which a withdrawal never does.
      const wasWithdrawn = hasCode(error, 'cancelled') && !parts.closing.aborted
      if (row.inForce.length === 0 && (wasRefused(error) || wasWithdrawn)) rows.unbegin(row)
      throw error
    }
  }

  async function apply(step: Step, batch: Batch, row: StoredRow): Promise<StepResult> {
    if (row.isPutBack || (row.revertAt !== null && row.revertAt <= clock.now()))
      return { skip: MISSED }
    const { after, skip } = subject.fit(row, row.after)
    if (skip) return { skip }
    const isSo = new Map(subject.compare(row, after).map((field) => [field.name, field.isSo]))
    const overtaken = subject
      .compare(row, row.onlyIf ?? {})
      .filter((field) => field.isSo === false && !isSo.get(field.name))
      .map(({ name }) => name)
    if (overtaken.length === 0) return { note: await send(step, batch, row, after) }
    rows.setSpared(row, words.changedSince(row, pick(row.onlyIf ?? {}, overtaken)))
    return { skip: '' }
  }

  async function undo(step: Step, batch: Batch, row: StoredRow, sourceId: string) {
    const source = rows.find(sourceId, row)
    if (!source) return { skip: SOURCE_GONE }
    const isPutBack = records.find(row.jobId)?.origin === 'put_back'
    const { values, spared, note, passOn, settle } = planRestoration(parts, source, { isPutBack })
    db.transaction(() => {
      passOn()
      if (source.inForce.length > 0) rows.setSpared(row, spared)
    })
    const isSent = Object.keys(values).length > 0
    const warning = isSent ? await send(step, batch, row, values) : null
    settle()
    if (!isSent && (spared ?? note)) return { skip: note ?? '' }
    return { note: [note, warning].filter(Boolean).join(' ') || null }
  }

  async function run(step: Step): Promise<StepResult> {
    const { jobId, id, input, signal } = step
    const target = { kind, accountId: step.accountId, id }
    const sourceId = records.find(jobId)?.undoes
    const condition = sourceId
      ? rows.find(sourceId, target)?.after
      : rows.find(jobId, target)?.onlyIf
    const batch = batchOf(step, condition ? OLDEST_READ_MS : Infinity)
    if (condition && subject.nameOf(target) !== undefined)
      await batch.requireRead(id, { ...input, ...condition }, signal)
    else await batch.ready(id, input, signal)

    // It may have been skipped while the read was on its way.
    const row = rows.find(jobId, target)
    if (!row || row.state === 'skipped') return { skip: row?.message ?? '' }
    const isUndo = sourceId && subject.nameOf(target) !== undefined
    const result = await (isUndo ? undo(step, batch, row, sourceId) : apply(step, batch, row))
    if (result && 'skip' in result) await readBackIfLast(step, batch)
    return result
  }

  return {
    ...jobs.define({
      name: kind,
      topic: 'bulk',
      input: storedValues,
      width: WIDTH,
      // A change that has ended may still have a put-back to come, so `records.prune` decides.
      keptMs: Infinity,
      run,
    }),
    /** Drops the reads of jobs that have ended, and of `jobIds`, which must read afresh. */
    forgetReads(jobIds: string[]) {
      for (const each of reads) {
        const hasEnded = outcomes.waiting(each.jobId, kind, each.accountId, 1).length === 0
        if (hasEnded || jobIds.includes(each.jobId)) reads.delete(each)
      }
    },
  }
}
