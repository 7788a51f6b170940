import type { Ref } from '../../shared/contract/common.ts'
import { isSetback, PlacardError } from '../../shared/errors.ts'
import type { Write } from './confirm.ts'
import type { Edited, EditOptions } from './edit.ts'
import type { ReadOptions, Sought } from './entity.ts'
import { askedIn, type Shown } from './fields.ts'
import type { Observer } from './observer.ts'

/** How an edit learns of its row. */
export interface Lookup<Doc> {
  /** Undefined where there is no fresh read of it. */
  before: () => Promise<Shown<Doc> | undefined>
  readBack?: Write<Doc, never>['readBack']
  /** Set for an edit that is one of a batch. */
  batch?: object
}

/**
 * Many edits in one account. Their rows are read once before the first is sent, and those that
 * their replies leave unconfirmed are read back together, so that an edit costs one request.
 */
export interface Batch<Doc, Change> {
  /** Resolves once these fields of a row have been read and stored, or the read has failed. */
  ready: (id: string, fields: Change, signal?: AbortSignal) => Promise<void>
  /** The same, for work that must not go on without the read: it throws unless the row was shown. */
  requireRead: (id: string, fields: Change, signal?: AbortSignal) => Promise<void>
  edit: (
    id: string,
    after: Change,
    options?: Pick<EditOptions, 'key' | 'by' | 'withdraw'>,
  ) => Promise<Edited<Doc>>
  /** Whether an edit has ended unconfirmed since the last read back. */
  hasUnconfirmed: () => boolean
  /** `onSettled` tells what it finds. If it fails, the next poll does its work. */
  readBack: (signal?: AbortSignal) => Promise<void>
}

type Edit<Doc, Change> = (
  target: Ref,
  after: Change,
  options: EditOptions,
  lookup: Lookup<Doc>,
) => Promise<Edited<Doc>>

export function createBatch<Doc extends { id: string }, Change extends object>(
  observer: Observer<Doc, Change>,
  edit: Edit<Doc, Change>,
  {
    accountId,
    sought,
    lane,
  }: { accountId: string; sought: Sought<Change>[] } & Pick<ReadOptions, 'lane'>,
): Batch<Doc, Change> {
  let first: ReturnType<typeof observer.read> | undefined
  let hasFailed = false
  const unconfirmed: Sought<Change>[] = []

  function readFirst(signal?: AbortSignal) {
    first ??= observer.read(accountId, sought, { lane, signal }).catch((error: unknown) => {
      if (isSetback(error)) hasFailed = true
      else first = undefined
      throw error
    })
    return first
  }

  function unlessSetback(error: unknown) {
    if (!isSetback(error)) throw error
  }

  /** A list may lack a field that the row's own route gives. */
  async function readFields(id: string, fields: Change, signal?: AbortSignal) {
    const reading = await readFirst(signal)
    const row = reading.rows.get(id)
    if (!row || reading.isFullest) return reading
    const asked = askedIn(observer.entity.fields, accountId, fields)
    if (asked.every((field) => field.shownIn(row) !== undefined)) return reading
    return observer.read(accountId, [{ id }], { lane, signal })
  }

  function forgetFailure() {
    if (hasFailed) [first, hasFailed] = [undefined, false]
  }

  const batch: Batch<Doc, Change> = {
    ready: (id, fields, signal) => readFields(id, fields, signal).then(() => {}, unlessSetback),
    async requireRead(id, fields, signal) {
      const { rows } = await readFields(id, fields, signal).finally(forgetFailure)
      const { service, noun } = observer.entity
      if (!rows.has(id))
        throw new PlacardError('not_found', `${service} does not show the ${noun} ${id}.`)
    },
    async edit(id, after, own = {}) {
      const before = async () => (await readFirst(own.withdraw)).current(id)
      try {
        const edited = await edit({ accountId, id }, after, { ...own, lane }, { before, batch })
        if (edited.fields.some(({ outcome }) => outcome === 'unconfirmed'))
          unconfirmed.push({ id, asked: after })
        return edited
      } catch (error) {
        // What stopped the read has stopped the edit too, so both are tried again.
        forgetFailure()
        throw error
      }
    },
    hasUnconfirmed: () => unconfirmed.length > 0,
    async readBack(signal) {
      if (unconfirmed.length === 0) return
      try {
        await observer.read(accountId, unconfirmed.splice(0), { lane, signal })
      } catch (error) {
        if (!(error instanceof PlacardError)) throw error
      }
    },
  }
  return batch
}
