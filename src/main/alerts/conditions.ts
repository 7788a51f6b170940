import type { AlertKind } from '../../shared/alert-kinds.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { hasCode } from '../../shared/errors.ts'
import type { Database } from '../store/database.ts'
import type { Inbox, NewAlert } from './inbox.ts'
import type { UnstoredAlerts } from './unstored.ts'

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

export function applyRule(
  { db, inbox, unstored }: { db: Database; inbox: Inbox; unstored: UnstoredAlerts },
  rule: Rule,
  now: number,
): void {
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

  const synced = rule.synced?.()
  const baselined = new Set(
    db
      .all<{ id: string }>('SELECT account_id id FROM alert_baselines WHERE kind = ?', kind)
      .map(({ id }) => id),
  )
  const begun = [...found].flatMap(([key, finding]) => (known.has(key) ? [] : finding))
  const news = begun
    .filter(({ accountId: id }) => !synced || (id && baselined.has(id) && synced.includes(id)))
    .map((finding) => ({ ...finding, kind }))

  function store() {
    for (const id of synced ?? []) {
      if (!baselined.has(id)) db.run('INSERT INTO alert_baselines VALUES (?, ?)', kind, id)
    }
    for (const { accountId, subject } of begun) {
      db.run('INSERT INTO alert_conditions VALUES (?, ?, ?, ?)', kind, accountId, subject, now)
    }
    for (const alert of news) inbox.raise(alert)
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
  }

  try {
    db.transaction(store)
  } catch (error) {
    if (hasCode(error, 'disk_error')) unstored.tell(news)
    throw error
  }
}
