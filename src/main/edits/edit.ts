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
