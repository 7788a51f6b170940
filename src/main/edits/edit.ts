import type { Ref } from '../../shared/contract/common.ts'
import type { Lane } from '../net/lanes.ts'

export interface EditOptions {
  /** The budget lane of its requests. Without one it is sent as a click. */
  lane?: Lane | undefined
  /** Who asked. Hooks are told, so that a guard can pass over its own edits. */
  by?: 'person' | 'guard'
  /** An idempotency key that the caller has stored. Without one the edit stores its own. */
  key?: string
  /** The key has been sent before, so the reply may be a replay and the row is read back. */
  isRepeat?: boolean
  /** The caller has just read the row and found the change needed, so it is sent at once. */
  hasJustRead?: boolean
  /** Takes the edit out of the budget's queue. A request already sent runs to its answer. */
  withdraw?: AbortSignal | undefined
}

export interface FieldResult {
  field: string
  /** Undefined where the service has not shown the field. */
  before: unknown
  after: unknown
  outcome: 'confirmed' | 'unconfirmed'
}

export interface Edited<Doc> {
  /** The row as the service shows it. */
  doc: Doc
  /** False where the service already held every value, so that nothing was sent. */
  sent: boolean
  fields: FieldResult[]
  warnings: string[]
}

/** One field of a change, beside what the row is known to hold. */
export interface ComparedField {
  name: string
  /** What to ask for to bring the present value back. Undefined where it is not known. */
  current: unknown
  /** Whether the row holds the change's value. Undefined where that is not known. */
  isSo: boolean | undefined
}

/** Keeps the history of edits that are no step of a job. It is called just before one is sent. */
export type EditRecorder<Change> = (edit: {
  target: Ref
  after: Change
  /** The same object for all the edits of one batch. */
  batch: object | undefined
}) => EditRecord | undefined

export interface EditRecord {
  /** What `onSettled` will name the edit by. */
  key: string
  answered: (outcome: FieldResult['outcome'], warnings: string[]) => void
  failed: (error: unknown) => void
}
