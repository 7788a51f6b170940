import type { AlertKind } from '../../shared/alert-kinds.ts'
import { ALERT_HISTORY_DAYS, ALERT_HISTORY_ROWS } from '../../shared/contract/alerts.ts'
import { DAY } from '../../shared/time.ts'
import type { Announcer } from '../announcer.ts'
import type { Clock } from '../clock.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'
import { clipped } from './notices.ts'
import { levelOf, type Settings } from './settings.ts'

export interface AlertKey {
  kind: AlertKind
  /** Null for what belongs to no account. An account's alerts are removed with it. */
  accountId: string | null
  /** What it is about, unique within the kind and account: a screen's id, say. */
  subject: string
}

export interface NewAlert extends AlertKey {
  title: string
  body: string
  path: string
  /** What stands for it in a notification of several, if not its title. */
  mention?: string
  /** News that asks nothing of anyone: it notifies, and goes straight to the history. */
  filed?: boolean
}

export const UNSETTLED = 'resolved_at IS NULL AND acknowledged_at IS NULL'

export type Inbox = ReturnType<typeof createInbox>

export function createInbox(
  { db, clock, changes }: { db: Database; clock: Clock; changes: Announcer },
  settings: Settings,
  onDue: () => void,
) {
  const now = () => Math.round(clock.now())

  function resolve({ kind, accountId, subject }: AlertKey) {
    const count = db.run(
      `UPDATE alerts SET resolved_at = ?, snoozed_until = NULL
       WHERE kind = ? AND subject = ? AND account_id IS ? AND resolved_at IS NULL`,
      now(),
      kind,
      subject,
      accountId,
    )
    if (count > 0) changes.announce('alerts')
  }

  function raise(alert: NewAlert) {
    const level = levelOf(settings.read(), alert.kind)
    resolve(alert)
    if (level === 'off') return
    const { title, body, mention } = clipped(alert)
    db.run(
      `INSERT INTO alerts (kind, account_id, subject, title, body, path, mention, search,
         raised_at, resolved_at, delivery) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      alert.kind,
      alert.accountId,
      alert.subject,
      title,
      body,
      alert.path,
      mention,
      fold(`${title}\n${body}`),
      now(),
      alert.filed ? now() : null,
      level === 'inbox' ? null : 'due',
    )
    changes.announce('alerts')
    onDue()
  }

  return {
    /**
     * Tells of something that has just happened, in place of any earlier alert with the same key.
     * Call it inside the transaction that records the change, and it is told exactly once.
     */
    raise,
    /** Moves an alert to the history, because what it told of is no longer so. */
    resolve,
    endSnoozes() {
      const count = db.run(
        `UPDATE alerts SET snoozed_until = NULL, delivery = 'due'
         WHERE ${UNSETTLED} AND snoozed_until <= ?`,
        now(),
      )
      if (count === 0) return
      changes.announce('alerts')
      onDue()
    },
    /** What is still in the inbox is never removed. */
    prune() {
      const count = db.run(
        `DELETE FROM alerts WHERE NOT (${UNSETTLED}) AND (
           max(coalesce(resolved_at, 0), coalesce(acknowledged_at, 0)) < ?
           OR id <= (SELECT id FROM alerts ORDER BY id DESC LIMIT 1 OFFSET ?))`,
        now() - ALERT_HISTORY_DAYS * DAY,
        ALERT_HISTORY_ROWS,
      )
      if (count > 0) changes.announce('alerts')
    },
  }
}
