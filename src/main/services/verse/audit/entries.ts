import type { AuditEntry, AuditFilter } from '../../../../shared/contract/audit.ts'
import type { ListInput, Ref } from '../../../../shared/contract/common.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import type { Parts } from '../../../parts.ts'
import { type DocRow, parseDoc, readDocPage } from '../../../store/docs.ts'
import { fold } from '../../../store/search.ts'
import { matching, whereOf } from '../../../store/select-page.ts'
import { type EntryDoc, storedEntry } from './wire.ts'

const MAX_CHOICES = 1000

const msOf = (time: string | undefined) => (time === undefined ? undefined : Date.parse(time))

function searchText({ id, actor, action, entityId, ip, changes }: EntryDoc): string {
  const changed = changes.flatMap(({ field, before, after }) => [field, before, after])
  return fold([id, actor, action, entityId, ip, ...changed].join('\n'))
}

export type Entries = ReturnType<typeof createEntries>

/** The cached log. An entry is written once, and is never changed or deleted. */
export function createEntries({ db, changes }: Parts) {
  function choices(kind: string, accountId: string | undefined) {
    const where = whereOf([
      ['kind = ?', kind],
      ['account_id = ?', accountId],
    ])
    const sql = `SELECT DISTINCT value FROM audit_choices ${where.sql} ORDER BY value LIMIT ?`
    return db.all<{ value: string }>(sql, ...where.values, MAX_CHOICES).map(({ value }) => value)
  }

  return {
    add(accountId: string, docs: EntryDoc[]) {
      for (const doc of docs) {
        const { id, at, actor, entityType, entityId, action } = doc
        const added = db.run(
          'INSERT OR IGNORE INTO audit_entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
          accountId,
          id,
          Date.parse(at),
          actor,
          entityType,
          entityId,
          action,
          searchText(doc),
          JSON.stringify(doc),
        )
        if (added === 0) continue
        for (const choice of Object.entries({ actor, entityType, action })) {
          db.run('INSERT OR IGNORE INTO audit_choices VALUES (?, ?, ?)', accountId, ...choice)
        }
        changes.announce('audit')
      }
    },
    page: (input: ListInput & AuditFilter & { entityId?: string }) =>
      readDocPage(db, storedEntry, {
        from: 'audit_entries',
        filters: [
          ['account_id = ?', input.accountId],
          ['actor = ?', input.actor],
          ['entity_type = ?', input.entityType],
          ['entity_id = ?', input.entityId],
          ['action = ?', input.action],
          ['at >= ?', msOf(input.from)],
          ['at < ?', msOf(input.to)],
          ...matching(input.search),
        ],
        orderBy: 'at DESC, rowid DESC',
        offset: input.offset,
        limit: input.limit,
      }),
    get({ accountId, id }: Ref): AuditEntry {
      const sql = 'SELECT account_id, doc FROM audit_entries WHERE account_id = ? AND id = ?'
      const row = db.get<DocRow>(sql, accountId, id)
      if (row) return parseDoc(storedEntry, row)
      throw new PlacardError('not_found', `There is no audit entry ${id}.`)
    },
    choices: (accountId: string | undefined) => ({
      actors: choices('actor', accountId),
      entityTypes: choices('entityType', accountId),
      actions: choices('action', accountId),
    }),
    /** VERSE's id for an actor that Placard shows by email address. */
    actorId: (accountId: string, actor: string) =>
      db.get<{ id: string | null }>(
        `SELECT doc ->> 'actorId' id FROM audit_entries WHERE account_id = ? AND actor = ? LIMIT 1`,
        accountId,
        actor,
      )?.id ?? actor,
  }
}
