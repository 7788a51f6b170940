import { setImmediate as nextTurn } from 'node:timers/promises'
import type { BulkJob } from '../../shared/contract/bulk.ts'
import { hasCode } from '../../shared/errors.ts'
import type { Batch } from '../edits/batch.ts'
import type { Editor } from '../edits/editor.ts'
import type { RunningStep, StepResult } from '../jobs/kind.ts'
import type { Parts } from '../parts.ts'
import type { Stored } from '../store/stored.ts'
import type { BulkStore } from './store.ts'

/** Requests in flight for one account: enough to use 200 a second at a round trip of 160 ms. */
const WIDTH = 32

interface Kind<Doc extends { id: string }, Change extends object> {
  name: BulkJob['kind']
  editor: Editor<Doc, Change>
  input: Stored<Change>
}

/** Defines a kind of job whose every step is one edit. */
export function defineEditJobs<Doc extends { id: string }, Change extends object>(
  { jobs }: Pick<Parts, 'jobs'>,
  store: BulkStore,
  { name, editor, input }: Kind<Doc, Change>,
) {
  /** One for each account in each running job. */
  const batches = new Set<{ jobId: string; accountId: string; batch: Batch<Doc, Change> }>()
  editor.onSettled(store.settle)

  function batchOf({ jobId, accountId }: RunningStep<Change>): Batch<Doc, Change> {
    for (const each of batches)
      if (each.jobId === jobId && each.accountId === accountId) return each.batch
    const batch = editor.batch(accountId, store.waiting(jobId, accountId), { lane: 'change' })
    batches.add({ jobId, accountId, batch })
    return batch
  }

  /** The job's last step reads back all that the others left unconfirmed, before the job ends. */
  async function readBackIfLast(step: RunningStep<Change>, batch: Batch<Doc, Change>) {
    if (!batch.hasUnconfirmed()) return
    // Steps that end together each take a turn, so that one of them finds itself the last.
    await nextTurn()
    if (store.waiting(step.jobId, step.accountId, 2).length === 1) await batch.readBack(step.signal)
  }

  async function send(step: RunningStep<Change>, batch: Batch<Doc, Change>) {
    try {
      return await batch.edit(step.id, step.input, { key: step.key, withdraw: step.signal })
    } finally {
      await readBackIfLast(step, batch)
    }
  }

  async function run(step: RunningStep<Change>): Promise<StepResult> {
    const batch = batchOf(step)
    await batch.ready(step.signal)
    const skip = store.skipOf(step, step.key)
    if (skip) return { skip }
    try {
      const { fields, warnings } = await send(step, batch)
      const isConfirmed = fields.every(({ outcome }) => outcome === 'confirmed')
      const outcome = isConfirmed ? 'confirmed' : editor.check(step, step.input)
      store.record(step, step.key, outcome)
      return { note: outcome === 'confirmed' ? null : warnings.join(' ') }
    } catch (error) {
      store.record(step, step.key, hasCode(error, 'contradicted') ? 'contradicted' : null)
      throw error
    }
  }

  return {
    name,
    ...jobs.define({ name, topic: 'bulk', input, width: WIDTH, run }),
    /** Drops the reads of jobs that have ended, and of `jobId`, which must read afresh. */
    forgetReads(jobId?: string) {
      for (const each of batches) {
        const hasEnded = store.waiting(each.jobId, each.accountId, 1).length === 0
        if (hasEnded || each.jobId === jobId) batches.delete(each)
      }
    },
  }
}
