import type { Ref } from '../../shared/contract/common.ts'
import type { Lane } from '../net/lanes.ts'
import type { Mirror } from '../sync/mirror.ts'

export interface EditOptions {
  /** The budget lane of its requests. Without one it is sent as a click. */
  lane?: Lane
  /** Who asked. Hooks are told, so that a guard can pass over its own edits. */
  by?: 'person' | 'guard'
  /** An idempotency key that the caller has stored. Without one the edit stores its own. */
  key?: string
  /** The key has been sent before, so the reply may be a replay and the row is read back. */
  isRepeat?: boolean
  /** Takes the edit out of the budget's queue. A request already sent runs to its answer. */
  withdraw?: AbortSignal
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

type Ended = void | (() => void)

/**
 * It runs before anything is read or sent. If it throws, the edit is not made. A function that it
 * returns is called when the edit has ended, in success or failure.
 */
export type EditHook<Change> = (edit: {
  target: Ref
  after: Change
  by: NonNullable<EditOptions['by']>
}) => Ended | Promise<Ended>

/** One kind of row that a service holds: what is cached of it, and the only way to change it. */
export interface Editor<Doc extends { id: string }, Change> extends Pick<
  Mirror<Doc>,
  'find' | 'get' | 'onChange'
> {
  /** Sets the given fields. An undefined field is left alone, and null is a value. */
  edit: (target: Ref, after: Change, options?: EditOptions) => Promise<Edited<Doc>>
  beforeEdit: (hook: EditHook<Change>) => void
}

interface Entity<Doc extends { id: string }, Change> {
  mirror: Mirror<Doc>
  asDoc: (change: Change) => Partial<Doc>
  send: (target: Ref, change: Change, options: EditOptions) => Promise<Doc | undefined>
}

export function createEditor<Doc extends { id: string }, Change>({
  mirror,
  asDoc,
  send,
}: Entity<Doc, Change>): Editor<Doc, Change> {
  const hooks: EditHook<Change>[] = []

  async function edit({ accountId, id }: Ref, after: Change, options: EditOptions = {}) {
    const target = { accountId, id }
    const endings: Ended[] = []
    try {
      for (const hook of hooks)
        endings.push(await hook({ target, after, by: options.by ?? 'person' }))
      const before = new Map(Object.entries(mirror.get(target)))
      const doc = await mirror.change(target, asDoc(after), () => send(target, after, options))
      const fields = Object.entries(asDoc(after)).map(([field, value]): FieldResult => ({
        field,
        before: before.get(field),
        after: value,
        outcome: 'unconfirmed',
      }))
      return { doc, sent: true, fields, warnings: [] }
    } finally {
      for (const ended of endings) ended?.()
    }
  }

  return {
    find: mirror.find,
    get: mirror.get,
    onChange: mirror.onChange,
    edit,
    beforeEdit: (hook) => void hooks.push(hook),
  }
}
