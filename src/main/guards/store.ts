import { z } from 'zod'
import type { Ref } from '../../shared/contract/common.ts'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import type { NewAlert } from '../alerts/inbox.ts'
import type { Parts } from '../parts.ts'
import { type DocRow, readDocs } from '../store/docs.ts'
import type { Stored } from '../store/stored.ts'

export const guardFields = z.object({
  id: z.string(),
  name: z.string(),
  enabled: z.boolean(),
  /** What stopped the last check, and since when checks have been failing. */
  trouble: z.string().nullable(),
  troubleSince: z.number().default(0),
})

export type Guard = Ref & z.output<typeof guardFields>

/** What is stored together with a change to a guard. */
interface Consequences {
  /** Writes to the log or the inbox. It is told when the change happened. */
  write?: (at: number) => void
  alert?: NewAlert | undefined
  /** It is on the disk, if the disk takes it, before `record` returns. */
  durable?: boolean
}

export interface GuardStore<Doc extends Guard> {
  all: (accountId?: string) => Doc[]
  find: (ref: Ref) => Doc | undefined
  get: (ref: Ref) => Doc
  /** For what a person asks, and for what goes inside another transaction. A full disk throws. */
  put: (doc: Doc) => Doc
  remove: (ref: Ref) => void
  /**
   * Notes what has happened to the guard as it now is, since a person may have edited it during a
   * request. If the disk is full, the change waits in memory and its alert is told from there.
   */
  record: (ref: Ref, change: Partial<Doc>, consequences?: Consequences) => void
  /** Stores what waits in memory, or throws `disk_error`. Call it before `put` or `remove`. */
  flush: (ref: Ref) => void
  isUnsaved: (ref: Ref) => boolean
}

export const keyOf = ({ accountId, id }: Ref) => `${accountId} ${id}`

export function createGuardStore<Fields extends Omit<Guard, 'accountId'>>(
  { db, clock, changes, alerts }: Parts,
  kind: 'cap' | 'schedule',
  shape: Stored<Fields>,
): GuardStore<Fields & { accountId: string }> {
  type Doc = Fields & { accountId: string }
  const unsaved = new Map<string, { doc: Doc; events: (Consequences & { at: number })[] }>()

  function select(where: string, ...values: string[]): Doc[] {
    const rows = db.all<DocRow>(
      `SELECT account_id, doc FROM guards WHERE kind = ? ${where} ORDER BY rowid`,
      kind,
      ...values,
    )
    return readDocs(db, shape, rows).map((doc) => unsaved.get(keyOf(doc))?.doc ?? doc)
  }

  const find = ({ accountId, id }: Ref) => select('AND account_id = ? AND id = ?', accountId, id)[0]

  function put(doc: Doc) {
    db.run(
      'INSERT INTO guards VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET doc = excluded.doc',
      doc.accountId,
      kind,
      doc.id,
      JSON.stringify(doc),
    )
    changes.announce('guards')
    return doc
  }

  function flush(ref: Ref) {
    const waiting = unsaved.get(keyOf(ref))
    if (!waiting) return
    const { doc, events } = waiting
    const commit = events.some(({ durable }) => durable) ? db.durably : db.transaction
    try {
      commit(() => {
        // Its account may have been removed meanwhile.
        if (!find(ref)) return
        put(doc)
        for (const { write, alert, at } of events) {
          write?.(at)
          if (alert) alerts.raise(alert)
        }
      })
    } catch (error) {
      if (!hasCode(error, 'disk_error')) unsaved.delete(keyOf(ref))
      else alerts.tellUnstored(events.flatMap(({ alert }) => alert ?? []))
      throw error
    }
    unsaved.delete(keyOf(ref))
  }

  return {
    find,
    put,
    flush,
    all: (accountId) => (accountId ? select('AND account_id = ?', accountId) : select('')),
    get(ref) {
      const doc = find(ref)
      if (doc) return doc
      throw new PlacardError('not_found', `There is no such ${kind}. It may have been removed.`)
    },
    remove({ accountId, id }) {
      db.run('DELETE FROM guards WHERE kind = ? AND account_id = ? AND id = ?', kind, accountId, id)
      changes.announce('guards')
    },
    record(ref, change, consequences) {
      const doc = find(ref)
      if (!doc) return
      const events = unsaved.get(keyOf(ref))?.events ?? []
      if (consequences) events.push({ ...consequences, at: clock.now() })
      unsaved.set(keyOf(ref), { doc: { ...doc, ...change }, events })
      changes.announce('guards')
      try {
        flush(ref)
      } catch (error) {
        if (!hasCode(error, 'disk_error')) throw error
      }
    },
    isUnsaved: (ref) => unsaved.has(keyOf(ref)),
  }
}
