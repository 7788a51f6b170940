import type { Ref } from '../../../../shared/contract/common.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import type { Parts } from '../../../parts.ts'
import { type DocRow, withAccount } from '../../../store/docs.ts'

export interface Guard extends Ref {
  name: string
  enabled: boolean
  /** What stopped the last check. */
  trouble: string | null
}

export interface GuardStore<Doc extends Guard> {
  all: (accountId?: string) => Doc[]
  find: (ref: Ref) => Doc | undefined
  get: (ref: Ref) => Doc
  put: (doc: Doc) => Doc
  /** Changes the guard as it is now stored, which a person may have edited during a request. */
  update: (ref: Ref, change: Partial<Doc>) => void
  remove: (ref: Ref) => void
}

export function createGuardStore<Doc extends Guard>(
  { db, changes }: Parts,
  kind: 'cap' | 'schedule',
): GuardStore<Doc> {
  const ONE = 'FROM guards WHERE kind = ? AND account_id = ? AND id = ?'

  function find({ accountId, id }: Ref) {
    const row = db.get<DocRow>(`SELECT account_id, doc ${ONE}`, kind, accountId, id)
    return row && withAccount<Doc>(row)
  }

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

  return {
    find,
    put,
    all: (accountId) =>
      db
        .all<DocRow>(
          `SELECT account_id, doc FROM guards
           WHERE kind = ? AND account_id = coalesce(?, account_id) ORDER BY rowid`,
          kind,
          accountId ?? null,
        )
        .map(withAccount<Doc>),
    get(ref) {
      const doc = find(ref)
      if (doc) return doc
      throw new PlacardError('not_found', `There is no such ${kind}. It may have been removed.`)
    },
    update(ref, change) {
      const doc = find(ref)
      if (doc) put({ ...doc, ...change })
    },
    remove({ accountId, id }) {
      db.run(`DELETE ${ONE}`, kind, accountId, id)
      changes.announce('guards')
    },
  }
}
