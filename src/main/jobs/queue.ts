import { explained, hasCode, PlacardError } from '../../shared/errors.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { type Backoff, backoffMs } from '../backoff.ts'
import type { Announcer } from '../announcer.ts'
import type { Clock } from '../clock.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'
import type { JobKind, Owner, StepResult } from './kind.ts'
import type { Steps, WaitingStep } from './steps.ts'
import { verdictOn } from './verdict.ts'

export interface QueueParts {
  clock: Clock
  log: Log
  changes: Announcer
  closing: AbortSignal
  host: Pick<Host, 'brief'>
}

const DEFAULT_BACKOFF: Backoff = { firstMs: 2 * SECOND, longestMs: MINUTE }

/** Timers do not count sleep or follow a reset clock, so a far date is looked at this often. */
const LONGEST_TIMER_MS = MINUTE

interface Attempt {
  step: WaitingStep
  abort: AbortController
  ended: Promise<void>
}

export type Queue = ReturnType<typeof createQueue>

/**
 * Runs one account's steps of one kind, oldest first. A step stays `waiting` on the disk until it
 * ends, so after a restart it runs again under the same key.
 */
export function createQueue<Input, AccountId extends Owner>(
  { clock, log, changes, closing, host }: QueueParts,
  kind: JobKind<Input, AccountId>,
  steps: Steps,
  accountId: AccountId,
) {
  /** By what each acts on, so that two jobs' steps on one thing run in the order they were made. */
  const attempts = new Map<string, Attempt>()
  /** After a wait, one step at a time tests whether the trouble has passed. */
  let trouble: { message: string; failures: number; isWaiting: boolean } | undefined
  let cancelTimer = () => {}

  function wakeAfter(ms: number) {
    cancelTimer()
    cancelTimer = clock.after(ms, wake)
  }

  /** Runs whatever is due, without finishing any wait. */
  function wake() {
    cancelTimer()
    if (trouble) trouble.isWaiting = false
    try {
      fill()
    } catch (error) {
      storeFailed(error)
    }
  }

  function fill(): void {
    if (closing.aborted || host.brief || trouble?.isWaiting) return
    const now = clock.now()
    const width = trouble ? 1 : (kind.width ?? 1)
    const due = steps.due(accountId, now, width)
    const expired = due.find(({ expiresAt }) => expiresAt !== null && expiresAt <= now)
    if (expired) {
      steps.move(expired.jobId, 'waiting', 'cancelled')
      return fill()
    }
    if (due.length === 0) trouble = undefined
    const urgent = due.filter((step) => step.urgent)
    if (urgent.length > 0) void abort((step) => !step.urgent)
    for (const step of urgent.length > 0 ? urgent : due)
      if (attempts.size < width && !attempts.has(step.id)) begin(step)
    const next = due.length < width ? steps.nextDueAt(accountId, now) : null
    if (next !== null) wakeAfter(Math.min(LONGEST_TIMER_MS, next - now))
  }

  function begin(step: WaitingStep) {
    const abort = new AbortController()
    // It begins once it is listed here, since a step may itself add a job.
    const ended = Promise.resolve()
      .then(() => attempt(step, abort.signal))
      .finally(() => attempts.delete(step.id))
      .then(fill)
      .catch(storeFailed)
    attempts.set(step.id, { step, abort, ended })
  }

  async function attempt(step: WaitingStep, signal: AbortSignal) {
    if (signal.aborted) return
    try {
      const { jobId, id, key } = step
      const input = kind.input.parse(step.input)
      const save = (progress: Input) => steps.save(step, progress)
      const isUrgent = step.urgent === 1
      record(step, await kind.run({ jobId, accountId, id, input, key, isUrgent, signal, save }))
      if (!trouble?.isWaiting) trouble = undefined
    } catch (error) {
      if (closing.aborted || (signal.aborted && hasCode(error, 'cancelled'))) return
      if (!(error instanceof PlacardError)) log.error('A step failed', { kind: kind.name, error })
      const problem = explained(error)
      const verdict = verdictOn(problem.code, step.strikes)
      if (verdict === 'strike') steps.strike(step)
      if (verdict === 'wait' || verdict === 'strike') backOff(problem)
      else if (verdict === 'refused') steps.refuse(step, problem.message)
      else steps.end(step, 'failed', problem.message)
    }
  }

  function record(step: WaitingStep, result: StepResult) {
    if (!result) steps.end(step, 'done', null)
    else if ('note' in result) steps.end(step, 'done', result.note)
    else if ('skip' in result) steps.end(step, 'skipped', result.skip)
    else if ('fail' in result) steps.end(step, 'failed', result.fail)
    else steps.postpone(step, Math.ceil(clock.now() + result.againInMs))
  }

  function storeFailed(error: unknown) {
    log.error('A job could not record its progress', { kind: kind.name, error })
    backOff(explained(error))
  }

  function backOff({ message, retryAfterMs }: PlacardError) {
    if (closing.aborted || trouble?.isWaiting) return
    trouble = { message, failures: (trouble?.failures ?? 0) + 1, isWaiting: true }
    wakeAfter(backoffMs(kind.backoff ?? DEFAULT_BACKOFF, trouble.failures, retryAfterMs))
    changes.announce(kind.topic)
  }

  async function abort(which: (step: WaitingStep) => boolean) {
    const chosen = [...attempts.values()].filter(({ step }) => which(step))
    for (const each of chosen) each.abort.abort()
    await Promise.all(chosen.map(({ ended }) => ended))
  }

  return {
    wake,
    /** Takes up new steps, but finishes any wait first. */
    poke: () => (trouble?.isWaiting ? undefined : wake()),
    heldBy: (jobId: string) =>
      trouble && steps.waitsOn(jobId, accountId) ? trouble.message : undefined,
    cancel: (jobId: string) => abort((step) => step.jobId === jobId),
    stop() {
      cancelTimer()
      return abort(() => true)
    },
  }
}
