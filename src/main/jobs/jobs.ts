import type { Page } from '../../shared/contract/common.ts'
import { PlacardError } from '../../shared/errors.ts'
import { DAY } from '../../shared/time.ts'
import type { Database } from '../store/database.ts'
import type { JobKind, JobOptions, NewStep, Owner, StepState } from './kind.ts'
import { createQueue, type Queue, type QueueParts } from './queue.ts'
import { createSteps } from './steps.ts'
import {
  deleteEndedJobs,
  insertJob,
  type JobFilter,
  kindsIn,
  type Paging,
  selectJobs,
  selectSteps,
  type StepRow,
  stepsOfKind,
  type StoredJob,
} from './store.ts'

export interface JobProgress extends StoredJob {
  /** A `held` job goes on by itself once the trouble in `heldBy` has passed. */
  state: 'running' | 'held' | 'finished' | 'cancelled'
  heldBy: string | null
}

/** The jobs of one kind. */
export interface JobsOfKind<Input, AccountId extends Owner = string> {
  /** Stores a job, which then runs. Returns its id. The only transaction that it may sit in is `durably`. */
  add: (title: string, steps: NewStep<Input, AccountId>[], options?: JobOptions) => string
  steps: (jobId: string, state: StepState | undefined, paging: Paging) => Page<StepRow<AccountId>>
  /** The steps of every job, oldest first: for a kind that has few. */
  allSteps: (state?: StepState) => (StepRow<AccountId> & { jobId: string; input: Input })[]
  /** Runs whatever is due, without waiting out any trouble. */
  wake: () => void
  /** Takes up new steps, but waits out any trouble first. */
  poke: () => void
  /** Makes every waiting step due now. */
  hurry: () => void
}

/** The runner for work that must outlast a restart. */
export interface Jobs {
  define: <Input, AccountId extends Owner = string>(
    kind: JobKind<Input, AccountId>,
  ) => JobsOfKind<Input, AccountId>
  /** Newest first. */
  list: (filter: JobFilter, paging: Paging) => Page<JobProgress>
  /** Throws `not_found` unless it is of one of these kinds. */
  get: (id: string, kinds: string[]) => JobProgress
  /** Runs no more of a job. Resolves when its steps in progress have ended. */
  cancel: (id: string) => Promise<void>
  /** Counts a job's failed steps as cancelled. */
  cancelFailed: (id: string) => void
  retry: (id: string, state: 'failed' | 'cancelled') => void
  /** Forgets a job. Throws `conflict` if it has work left. */
  remove: (id: string) => void
  /** Runs whatever is due, without waiting out any trouble. */
  wake: () => void
  /** Takes up what was waiting when Placard last stopped. Call it once every kind is defined. */
  start: () => void
  /** Call it once `closing` is aborted. */
  stop: () => Promise<void>
}

export interface JobParts extends QueueParts {
  db: Database
  vault: { onUnlock: (listener: () => void) => void }
}

const KEPT_MS = 30 * DAY

function createRunner<Input, AccountId extends Owner>(
  parts: JobParts,
  kind: JobKind<Input, AccountId>,
) {
  const steps = createSteps(parts, kind)
  const queues = new Map<Owner, Queue>()

  function queueOf(owner: AccountId): Queue {
    const queue = queues.get(owner) ?? createQueue(parts, kind, steps, owner)
    queues.set(owner, queue)
    return queue
  }

  const wake = () => steps.owners().forEach((owner) => queueOf(owner as AccountId).wake())

  return {
    topic: kind.topic,
    queues,
    queueOf,
    move: steps.move,
    wake,
    poke: () => steps.owners().forEach((owner) => queueOf(owner as AccountId).poke()),
    hurry: () => {
      steps.hurry()
      wake()
    },
    prune: () => deleteEndedJobs(parts.db, kind.name, parts.clock.now() - (kind.keptMs ?? KEPT_MS)),
  }
}

export function createJobs(parts: JobParts): Jobs {
  const { db, clock, changes, vault, log } = parts
  const runners = new Map<string, Omit<ReturnType<typeof createRunner>, 'queueOf'>>()

  const allQueues = () => [...runners.values()].flatMap(({ queues }) => [...queues.values()])
  const runnersOf = (id: string) => kindsIn(db, id).flatMap((kind) => runners.get(kind) ?? [])
  const kindOf = (id: string) =>
    db.get<{ kind: string }>('SELECT kind FROM jobs WHERE id = ?', id)?.kind ?? ''

  function progressOf(job: StoredJob): JobProgress {
    if (job.waiting === 0)
      return { ...job, state: job.cancelled > 0 ? 'cancelled' : 'finished', heldBy: null }
    const [heldBy = null] = allQueues().flatMap((queue) => queue.heldBy(job.id) ?? [])
    return { ...job, state: heldBy ? 'held' : 'running', heldBy }
  }

  function list(filter: JobFilter, paging: Paging) {
    const { total, rows } = selectJobs(db, filter, paging)
    return { total, rows: rows.map(progressOf) }
  }

  function get(id: string, kinds: string[]) {
    const [job] = list({ id, kinds }, { offset: 0, limit: 1 }).rows
    if (job) return job
    throw new PlacardError('not_found', 'There is no such job. It may have been removed.')
  }

  const wakeAll = () => runners.forEach(({ wake }) => wake())

  return {
    define<Input, AccountId extends Owner>(
      kind: JobKind<Input, AccountId>,
    ): JobsOfKind<Input, AccountId> {
      if (runners.has(kind.name)) throw new Error(`The job kind ${kind.name} is defined twice.`)
      const runner = createRunner(parts, kind)
      runners.set(kind.name, runner)
      return {
        add(title, steps, options) {
          runner.prune()
          const id = insertJob(db, { ...options, kind: kind.name, title, now: clock.now() }, steps)
          changes.announce(kind.topic)
          // Not before the caller's transaction, if there is one, has ended.
          for (const owner of new Set(steps.map((step) => step.accountId)))
            queueMicrotask(runner.queueOf(owner).poke)
          return id
        },
        steps: (jobId, state, paging) => selectSteps(db, jobId, state, paging),
        allSteps: (state) =>
          stepsOfKind<AccountId>(db, kind.name, state).flatMap((step) => {
            const input = kind.input.read(db, step.input)
            return input === undefined ? [] : [{ ...step, input }]
          }),
        wake: runner.wake,
        poke: runner.poke,
        hurry: runner.hurry,
      }
    },
    list,
    get,
    async cancel(id) {
      db.durably(() => {
        for (const { move } of runnersOf(id)) {
          move(id, 'scheduled', 'cancelled')
          move(id, 'waiting', 'cancelled')
        }
      })
      await Promise.all(allQueues().map((queue) => queue.cancel(id)))
    },
    cancelFailed: (id) => runners.get(kindOf(id))?.move(id, 'failed', 'cancelled'),
    retry(id, state) {
      for (const { move, wake } of runnersOf(id)) {
        move(id, state, 'waiting')
        wake()
      }
    },
    remove(id) {
      const { kind, scheduled, waiting } = get(id, [kindOf(id)])
      if (scheduled + waiting > 0)
        throw new PlacardError('conflict', 'The job is still running. Cancel it first.')
      db.run('DELETE FROM jobs WHERE id = ?', id)
      const runner = runners.get(kind)
      if (runner) changes.announce(runner.topic)
    },
    wake: wakeAll,
    start() {
      try {
        runners.forEach(({ prune }) => prune())
      } catch (error) {
        log.warn('Old jobs could not be deleted', { error })
      }
      vault.onUnlock(wakeAll)
      wakeAll()
    },
    async stop() {
      await Promise.all(allQueues().map((queue) => queue.stop()))
    },
  }
}
