import { isDeepStrictEqual } from 'node:util'
import type { Ref } from '../../shared/contract/common.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { PlacardError } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'
import type { Announcer } from '../announcer.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'
import type { Stored } from '../store/stored.ts'
import type { JobReport } from './job.ts'

/**
 * Whether a list's last page was the end of it. `unsure`: it did not say, and nothing suggests that
 * there is more.
 */
export type ListEnd = 'whole' | 'unsure' | 'cut'

/** One page of a service's list. A skipped row's id is null where even that was unreadable. */
export interface RemotePage<Doc> {
  docs: Doc[]
  skipped: { id: string | null; reason: string }[]
  /** On the last page only. */
  end?: ListEnd | undefined
  /** How the list falls short, up to and including this page, in the operator's words. */
  gaps?: string[]
}

/** One row's change. `before` is null for a new row, and `after` for one that is gone. */
export interface RowChange<Doc> {
  accountId: string
  before: Doc | null
  after: Doc | null
}

interface MirrorOptions<Doc> {
  /** A table of `(account_id, id, search, doc)`. */
  table: string
  topic: Topic
  /** The operator's word for one row. */
  noun: string
  /** A stored row that does not fit it counts as missing, until the next sync replaces it. */
  shape: Stored<Doc>
  /** What a search looks through. Lists sort by name on it, so the name comes first. */
  searchText: (doc: Doc) => string
}

/** The local copy of one of a service's lists. */
export interface Mirror<Doc extends { id: string }> {
  find: (ref: Ref) => Doc | undefined
  /** Like `find`, but a missing row is an error for the operator. */
  get: (ref: Ref) => Doc
  /** Records the result of our own write. No read already under way will undo it. */
  put: (accountId: string, doc: Doc) => Doc
  /** Takes optional fields out of a row, where what is stored of them is no longer known to hold. */
  forget: (ref: Ref, fields: (keyof Doc)[]) => void
  remove: (ref: Ref) => void
  /** Stores each page as it comes. Rows not seen are dropped only from a list known to be whole. */
  sync: (accountId: string, pages: () => AsyncIterable<RemotePage<Doc>>) => Promise<JobReport>
  /** Calls back inside the transaction that changes a row. */
  onChange: (listener: (change: RowChange<Doc>) => void) => void
}

export function createMirror<Doc extends { id: string }>(
  { db, changes }: { db: Database; changes: Announcer },
  { table, topic, noun, shape, searchText }: MirrorOptions<Doc>,
): Mirror<Doc> {
  const listeners: ((change: RowChange<Doc>) => void)[] = []
  /** For each read under way, the ids that were written to since it began. */
  const reads = new Set<{ accountId: string; overtaken: Set<string> }>()

  const stored = (accountId: string, id: string) =>
    db.get<{ doc: string }>(
      `SELECT doc FROM ${table} WHERE account_id = ? AND id = ?`,
      accountId,
      id,
    )?.doc

  const count = (accountId: string) =>
    db.get<{ n: number }>(`SELECT count(*) n FROM ${table} WHERE account_id = ?`, accountId)?.n ?? 0

  const find = ({ accountId, id }: Ref) => shape.read(db, stored(accountId, id))

  function get(ref: Ref): Doc {
    const doc = find(ref)
    if (doc) return doc
    throw new PlacardError(
      'not_found',
      `Placard has no ${noun} ${ref.id}. It may have been removed.`,
    )
  }

  function changed(change: RowChange<Doc>) {
    for (const listener of listeners) listener(change)
    changes.announce(topic)
  }

  /** A field that `doc` leaves undefined keeps its stored value: lists say less than details. */
  function merge(accountId: string, doc: Doc): Doc {
    const old = stored(accountId, doc.id)
    let json = JSON.stringify(doc)
    if (json === old) return doc
    const before = shape.read(db, old) ?? null
    const given = Object.entries(doc).filter(([, value]) => value !== undefined)
    const after = before ? { ...before, ...Object.fromEntries(given) } : doc
    if (before) json = JSON.stringify(after)
    // Parsing may put the fields in another order, which is no change.
    if (json === old || isDeepStrictEqual(before, after)) return after
    db.run(
      `INSERT INTO ${table} (account_id, id, search, doc) VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET search = excluded.search, doc = excluded.doc`,
      accountId,
      doc.id,
      fold(searchText(after)),
      json,
    )
    changed({ accountId, before, after })
    return after
  }

  function drop(ref: Ref) {
    const before = find(ref)
    db.run(`DELETE FROM ${table} WHERE account_id = ? AND id = ?`, ref.accountId, ref.id)
    if (before) changed({ accountId: ref.accountId, before, after: null })
  }

  function overtake({ accountId, id }: Ref) {
    for (const read of reads) if (read.accountId === accountId) read.overtaken.add(id)
  }

  async function reading<Result>(
    accountId: string,
    work: (overtaken: Set<string>) => Promise<Result>,
  ) {
    const read = { accountId, overtaken: new Set<string>() }
    reads.add(read)
    try {
      return await work(read.overtaken)
    } finally {
      reads.delete(read)
    }
  }

  function put(accountId: string, doc: Doc): Doc {
    overtake({ accountId, id: doc.id })
    return db.transaction(() => merge(accountId, doc))
  }

  return {
    find,
    get,
    put,
    forget(ref, fields) {
      const before = fields.length > 0 ? find(ref) : undefined
      if (!before || fields.every((field) => before[field] === undefined)) return
      const after = { ...before }
      for (const field of fields) delete after[field]
      const sql = `UPDATE ${table} SET doc = ? WHERE account_id = ? AND id = ?`
      db.transaction(() => {
        db.run(sql, JSON.stringify(after), ref.accountId, ref.id)
        changed({ accountId: ref.accountId, before, after })
      })
    },
    remove(ref) {
      overtake(ref)
      db.transaction(() => drop(ref))
    },
    sync: (accountId, pages) =>
      reading(accountId, async (overtaken) => {
        const seen = new Set<string | null>()
        const skipped: string[] = []
        let last: RemotePage<Doc> | undefined
        for await (const page of pages()) {
          last = page
          db.transaction(() => {
            for (const doc of page.docs) if (!overtaken.has(doc.id)) merge(accountId, doc)
          })
          for (const { id } of [...page.docs, ...page.skipped]) seen.add(id)
          for (const { id, reason } of page.skipped)
            skipped.push(`${noun} ${id ?? 'with no id'} (${reason})`)
        }
        const isAllSeen = skipped.length + overtaken.size === 0 && count(accountId) === seen.size
        const gaps = last?.gaps ?? []
        // A row with no readable id could be any of the ones that seem to be missing.
        if (isAllSeen || seen.has(null) || last?.end === 'cut') return { skipped, gaps }
        const missing = db
          .all<{ id: string }>(`SELECT id FROM ${table} WHERE account_id = ?`, accountId)
          .filter(({ id }) => !seen.has(id) && !overtaken.has(id))
        if (last?.end === 'whole') {
          db.transaction(() => missing.forEach(({ id }) => drop({ accountId, id })))
        } else if (missing.length > 0) {
          const kept = `Placard keeps ${plural(missing.length, noun)} that the list leaves out, because the list does not say whether it is whole.`
          return { skipped, gaps: [kept, ...gaps] }
        }
        return { skipped, gaps }
      }),
    onChange: (listener) => void listeners.push(listener),
  }
}
