import type { Topic } from '../../shared/contract/topics.ts'
import type { Backoff } from '../backoff.ts'
import type { Stored } from '../store/stored.ts'

/** A `scheduled` step is not run until the code that owns its kind makes it `waiting`. */
export type StepState = 'scheduled' | 'waiting' | 'done' | 'failed' | 'skipped' | 'cancelled'

/** Null for work that belongs to no account. An account's steps are removed with it. */
export type Owner = string | null

export interface NewStep<Input, AccountId extends Owner = string> {
  accountId: AccountId
  /** What it acts on. Steps of one kind on the same thing run one at a time, in order. */
  id: string
  input: Input
  /** The thing and what is done to it, in the operator's words. */
  name?: string
  description?: string
  /** Why it will not be run, if it will not. */
  skip?: string | undefined
}

export interface JobOptions {
  /** No step runs before this time. */
  startsAt?: number
  /** The steps that have not run by this time are cancelled. */
  expiresAt?: number
  /** Runs in the transaction that stores the job. */
  alongside?: (jobId: string) => void
}

export interface RunningStep<Input, AccountId extends Owner = string> {
  jobId: string
  accountId: AccountId
  id: string
  input: Input
  /** An idempotency key that stays the same across tries and restarts, until the step is refused. */
  key: string
  /** An urgent step goes first, and the others of its queue are aborted to run again after it. */
  isUrgent: boolean
  /**
   * Aborted when the job is cancelled, an urgent step arrives or the core closes. A step that ends
   * regardless is done.
   */
  signal: AbortSignal
  /** Stores how far the step has come. Its next try is given this as `input`. */
  save: (input: Input) => void
}

/** A step that returns is done, perhaps with a note for the operator, unless it says otherwise. */
export type StepResult =
  void | { note: string | null } | { skip: string } | { fail: string } | { againInMs: number }

/** One kind of stored work. */
export interface JobKind<Input, AccountId extends Owner = string> {
  /** It is stored with each job, so it never changes. */
  name: string
  /** Announced whenever a job of this kind makes progress. */
  topic: Topic
  input: Stored<Input>
  /** How many steps run at once for one account: 1 by default. */
  width?: number
  /** A step that asks to run again later holds up those behind it. */
  inOrder?: boolean
  /** The waits while an account is in trouble: from 2 seconds to a minute by default. */
  backoff?: Backoff
  /** How long an ended job is kept, from its creation: 30 days by default. */
  keptMs?: number
  /** A step whose end was not recorded runs again, so this must be safe to repeat. */
  run: (step: RunningStep<Input, AccountId>) => Promise<StepResult>
}
