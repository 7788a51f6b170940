import type { Ref } from '../../shared/contract/common.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Announcer } from '../announcer.ts'
import type { Database } from '../store/database.ts'
import type { Stored } from '../store/stored.ts'

/** One field that was sent, and that the service has neither confirmed nor contradicted. */
export interface Intention {
  seq: number
  id: string
  /** A change of that one field, as JSON. */
  change: string
  /** The idempotency key of the edit, where its caller gave one. */
  key: string | null
  /** Before this time, a read that shows another value is no contradiction. */
  dueAt: number
  /** 1 for a value that release 0.2.0 stored, which may have been seen or only sent. */
  inherited: number
}

const OF_ROW = 'account_id = ? AND topic = ? AND id = ?'
const COLUMNS = 'seq, id, change, idempotency_key key, due_at dueAt, inherited'

/** What was asked of a row and is not confirmed, as a field to spread into the row. */
export function unconfirmedOf<Change extends object>(
  db: Database,
  { topic, shape }: { topic: Topic; shape: Stored<Change> },
  { accountId, id }: Ref,
): { unconfirmed?: Change } {
  const sql = `SELECT change FROM intentions WHERE ${OF_ROW} AND NOT inherited ORDER BY seq`
  const [first, ...others] = db
    .all<{ change: string }>(sql, accountId, topic, id)
    .flatMap(({ change }) => shape.read(db, change) ?? [])
  return first ? { unconfirmed: others.reduce((all, each) => ({ ...all, ...each }), first) } : {}
}

/** The intended values of one kind of row. They are never stored in the row itself. */
export function createIntentions(
  { db, changes }: { db: Database; changes: Announcer },
  topic: Topic,
) {
  function write(sql: string, ...values: (string | number | null)[]) {
    const hasChanged = db.run(sql, ...values) > 0
    if (hasChanged) changes.announce(topic)
    return hasChanged
  }

  return {
    ofAccount: (accountId: string) =>
      db.all<Intention>(
        `SELECT ${COLUMNS} FROM intentions WHERE account_id = ? AND topic = ?`,
        accountId,
        topic,
      ),
    ofRow: ({ accountId, id }: Ref) =>
      db.all<Intention>(`SELECT ${COLUMNS} FROM intentions WHERE ${OF_ROW}`, accountId, topic, id),
    /** Takes the place of any earlier one for the field. */
    add: (
      { accountId, id }: Ref,
      { name, value }: { name: string; value: unknown },
      { key, dueAt }: Pick<Intention, 'key' | 'dueAt'>,
    ) =>
      write(
        `REPLACE INTO intentions (account_id, topic, id, field, change, idempotency_key, due_at)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
        accountId,
        topic,
        id,
        name,
        JSON.stringify({ [name]: value }),
        key,
        Math.round(dueAt),
      ),
    /** The service does not show this inherited value, so it was only ever sent. */
    adopt: ({ seq }: Intention) => write('UPDATE intentions SET inherited = 0 WHERE seq = ?', seq),
    remove: ({ seq }: Intention) => write('DELETE FROM intentions WHERE seq = ?', seq),
    removeField: ({ accountId, id }: Ref, field: string) =>
      write(`DELETE FROM intentions WHERE ${OF_ROW} AND field = ?`, accountId, topic, id, field),
    /** Withdraws one field's value from every row that it was sent to. */
    removeAll: (accountId: string, change: object) =>
      write(
        'DELETE FROM intentions WHERE account_id = ? AND topic = ? AND change = ?',
        accountId,
        topic,
        JSON.stringify(change),
      ),
    removeRow: ({ accountId, id }: Ref) =>
      write(`DELETE FROM intentions WHERE ${OF_ROW}`, accountId, topic, id),
  }
}
