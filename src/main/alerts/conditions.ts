import type { AlertKind } from '../../shared/alert-kinds.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Database } from '../store/database.ts'
import type { Inbox, NewAlert } from './inbox.ts'

export type Finding = Omit<NewAlert, 'kind'>

export interface Moment {
  now: number
  /** Since when the rule has found this, if it does: for rules that are slower to clear than to trip. */
  standing: (accountId: string | null, subject: string) => number | undefined
}

/** Looks for a state of affairs. Each is told when it begins, and resolved when it ends. */
export interface Rule {
  kind: AlertKind
  /** It runs every minute, and soon after one of these changes. */
  reads: Topic[]
  /**
   * The accounts whose first sync has ended. What is first found in each is noted and not told.
   * Left out where even the first finding is news.
   */
  synced?: () => string[]
  /** Null while it cannot tell, which leaves everything as it stands. */
  find: (moment: Moment) => Finding[] | null
}

const keyOf = (accountId: string | null, subject: string) => `${accountId ?? ''}\n${subject}`

export function applyRule(db: Database, inbox: Inbox, rule: Rule, now: number): void {
  const { kind } = rule
  const known = new Map(
    db
      .all<{ accountId: string | null; subject: string; since: number }>(
        'SELECT account_id accountId, subject, since FROM alert_conditions WHERE kind = ?',
        kind,
      )
      .map((row) => [keyOf(row.accountId, row.subject), row]),
  )
  const findings = rule.find({
    now,
    standing: (accountId, subject) => known.get(keyOf(accountId, subject))?.since,
  })
  if (!findings) return
  const found = new Map(findings.map((each) => [keyOf(each.accountId, each.subject), each]))

  db.transaction(() => {
    const synced = rule.synced?.()
    const seenBefore = synced?.filter(
      (id) => db.run('INSERT OR IGNORE INTO alert_baselines VALUES (?, ?)', kind, id) === 0,
    )
    for (const [key, finding] of found) {
      if (known.has(key)) continue
      const { accountId, subject } = finding
      db.run('INSERT INTO alert_conditions VALUES (?, ?, ?, ?)', kind, accountId, subject, now)
      if (seenBefore?.includes(accountId ?? '') ?? true) inbox.raise({ ...finding, kind })
    }
    for (const [key, { accountId, subject }] of known) {
      if (found.has(key)) continue
      db.run(
        'DELETE FROM alert_conditions WHERE kind = ? AND subject = ? AND account_id IS ?',
        kind,
        subject,
        accountId,
      )
      inbox.resolve({ kind, accountId, subject })
    }
  })
}
