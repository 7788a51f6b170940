import { WORST_FIRST } from '../../shared/alert-kind.ts'
import { type AlertKind, alertKinds } from '../../shared/alert-kinds.ts'
import {
  type Alert,
  alertKind,
  type alertMethods,
  type AlertSettings,
} from '../../shared/contract/alerts.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import { invalidField } from '../../shared/errors.ts'
import { toInstant } from '../../shared/time.ts'
import type { Announcer } from '../announcer.ts'
import type { Clock } from '../clock.ts'
import type { Database, SqlValue } from '../store/database.ts'
import { type Filter, matching, selectPage, whereOf } from '../store/select-page.ts'
import { UNSETTLED } from './inbox.ts'
import { levelOf, type Settings } from './settings.ts'
import type { Webhook } from './webhook.ts'

interface Row extends Pick<
  Alert,
  'kind' | 'accountId' | 'accountLabel' | 'title' | 'body' | 'path'
> {
  id: number
  raisedAt: number
  snoozedUntil: number | null
  acknowledgedAt: number | null
  resolvedAt: number | null
}

const COLUMNS = `id, kind, title, body, path, account_id accountId, raised_at raisedAt,
  snoozed_until snoozedUntil, acknowledged_at acknowledgedAt, resolved_at resolvedAt,
  (SELECT label FROM accounts WHERE accounts.id = account_id) accountLabel`

const VIEWS = {
  open: `${UNSETTLED} AND snoozed_until IS NULL`,
  snoozed: `${UNSETTLED} AND snoozed_until IS NOT NULL`,
  history: `NOT (${UNSETTLED})`,
}

const instantOrNull = (at: number | null) => (at === null ? null : toInstant(at))

function stateOf(row: Row): Alert['state'] {
  if (row.resolvedAt !== null) return 'resolved'
  if (row.acknowledgedAt !== null) return 'acknowledged'
  return row.snoozedUntil === null ? 'open' : 'snoozed'
}

function toAlert(row: Row): Alert {
  return {
    ...row,
    id: String(row.id),
    severity: alertKinds[row.kind].severity,
    state: stateOf(row),
    raisedAt: toInstant(row.raisedAt),
    snoozedUntil: instantOrNull(row.snoozedUntil),
    acknowledgedAt: instantOrNull(row.acknowledgedAt),
    resolvedAt: instantOrNull(row.resolvedAt),
  }
}

function filtersOf(
  view: keyof typeof VIEWS,
  { accountId, kind, search }: { accountId?: string; kind?: AlertKind; search?: string },
): Filter[] {
  return [
    [VIEWS[view], null],
    ['account_id IN (SELECT id FROM accounts WHERE id = ? OR parent_id = ?)', accountId],
    ['kind = ?', kind],
    ...matching(search),
  ]
}

const among = (ids: string[]): Filter => [
  'id IN (SELECT value FROM json_each(?))',
  JSON.stringify(ids.map(Number)),
]

export function createAlertHandlers(
  { db, clock, changes }: { db: Database; clock: Clock; changes: Announcer },
  { settings, webhook, deliver }: { settings: Settings; webhook: Webhook; deliver: () => void },
): Handlers<typeof alertMethods> {
  /** The operator has seen whatever they change, so it need not notify any more. */
  function update(assignments: string, value: SqlValue, filters: Filter[]) {
    const where = whereOf(filters)
    const sql = `UPDATE alerts SET ${assignments}, delivery = NULL ${where.sql}`
    const changed = db.run(sql, value, ...where.values)
    changes.announce('alerts')
    return { changed }
  }

  const acknowledge = (filters: Filter[]) =>
    update('acknowledged_at = ?, snoozed_until = NULL', Math.round(clock.now()), filters)

  function future(until: string | null): number | null {
    if (until === null) return null
    if (Date.parse(until) > clock.now()) return Date.parse(until)
    throw invalidField('until', 'Choose a time that is still to come.')
  }

  return {
    'alerts.list'({ view, offset, limit, ...filter }) {
      const { total, rows } = selectPage<Row>(db, {
        select: COLUMNS,
        from: 'alerts',
        filters: filtersOf(view, filter),
        orderBy: 'id DESC',
        offset,
        limit,
      })
      return { total, rows: rows.map(toAlert) }
    },
    'alerts.summary'() {
      const kinds = db.all<{ kind: AlertKind; n: number }>(
        `SELECT kind, count(*) n FROM alerts WHERE ${VIEWS.open} GROUP BY kind`,
      )
      const present = new Set(kinds.map(({ kind }) => alertKinds[kind].severity))
      const { pausedUntil } = settings.read()
      return {
        open: kinds.reduce((sum, { n }) => sum + n, 0),
        worst: WORST_FIRST.find((severity) => present.has(severity)) ?? null,
        pausedUntil: (pausedUntil ?? 0) > clock.now() ? instantOrNull(pausedUntil) : null,
      }
    },
    'alerts.pause'({ until }) {
      settings.change({ pausedUntil: future(until) })
      deliver()
    },
    'alerts.acknowledge': ({ ids }) => acknowledge([among(ids), [UNSETTLED, null]]),
    'alerts.acknowledgeAll': ({ upTo, ...filter }) =>
      acknowledge([...filtersOf('open', filter), ['id <= CAST(? AS INTEGER)', upTo]]),
    'alerts.snooze': ({ ids, until }) =>
      update('snoozed_until = ?, acknowledged_at = NULL', future(until), [
        among(ids),
        ['resolved_at IS NULL', null],
      ]),
    'alerts.settings'() {
      const preferences = settings.read()
      const { quietHours, webhook: target } = preferences
      const levels = alertKind.options.map((kind) => [kind, levelOf(preferences, kind)])
      return {
        levels: Object.fromEntries(levels) as AlertSettings['levels'],
        quietHours,
        webhook: target && {
          host: target.host,
          error: target.error,
          sentAt: instantOrNull(target.sentAt),
          waiting: webhook.waiting(),
        },
      }
    },
    'alerts.configure'({ levels, quietHours }) {
      const known = settings.read()
      settings.change({
        levels: { ...known.levels, ...levels },
        quietHours: quietHours === undefined ? known.quietHours : quietHours,
      })
      deliver()
    },
    'alerts.setWebhook': ({ url }) => webhook.set(url),
    'alerts.testWebhook': () => webhook.test(),
  }
}
