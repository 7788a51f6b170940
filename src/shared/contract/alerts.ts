import { z } from 'zod'
import { WORST_FIRST } from '../alert-kind.ts'
import { type AlertKind, alertKinds } from '../alert-kinds.ts'
import {
  id,
  instant,
  isTimeZone,
  line,
  listInput,
  MAX_PAGE,
  page,
  serviceUrl,
  timeOfDay,
} from './common.ts'
import { command, nothing, query } from './define.ts'

export const ALERT_HISTORY_DAYS = 90
export const ALERT_HISTORY_ROWS = 100_000

export const alertKind = z.enum(Object.keys(alertKinds) as [AlertKind, ...AlertKind[]])
const severity = z.enum(WORST_FIRST)

const alert = z.object({
  id,
  kind: alertKind,
  severity,
  accountId: id.nullable(),
  accountLabel: z.string().nullable(),
  title: z.string(),
  body: z.string(),
  /** The view that shows the subject. */
  path: z.string(),
  state: z.enum(['open', 'snoozed', 'acknowledged', 'resolved']),
  raisedAt: instant,
  snoozedUntil: instant.nullable(),
  acknowledgedAt: instant.nullable(),
  /** When what it told of stopped being so. */
  resolvedAt: instant.nullable(),
})
export type Alert = z.infer<typeof alert>

/** `urgent` notifies even in quiet hours; `inbox` never notifies; `off` keeps no record. */
export const alertLevel = z.enum(['urgent', 'notify', 'inbox', 'off'])
export type AlertLevel = z.infer<typeof alertLevel>

const quietHours = z
  .object({
    from: timeOfDay,
    to: timeOfDay,
    timeZone: line('a time zone').refine(isTimeZone, 'Choose a time zone like Europe/London.'),
  })
  .refine(({ from, to }) => from !== to, { path: ['to'], error: 'End at a different time.' })
export type QuietHours = z.infer<typeof quietHours>

const alertSettings = z.object({
  levels: z.record(alertKind, alertLevel),
  quietHours: quietHours.nullable(),
  webhook: z
    .object({
      /** The rest of the address is a secret. */
      host: z.string(),
      waiting: z.int(),
      sentAt: instant.nullable(),
      error: z.string().nullable(),
    })
    .nullable(),
})
export type AlertSettings = z.infer<typeof alertSettings>

const ids = z.array(id).min(1, 'Choose an alert.').max(MAX_PAGE)
const filter = listInput.pick({ accountId: true, search: true }).extend({
  kind: alertKind.optional(),
})
const changed = z.object({ changed: z.int() })

export const alertMethods = {
  'alerts.list': query({
    summary: 'Alerts, newest first: the open ones unless another view is asked for.',
    reads: ['alerts', 'accounts'],
    input: listInput.extend({
      ...filter.shape,
      view: z.enum(['open', 'snoozed', 'history']).default('open'),
    }),
    output: page(alert),
  }),
  'alerts.summary': query({
    summary: 'How many alerts are open, the worst of them, and any pause in notifications.',
    reads: ['alerts', 'accounts'],
    input: nothing,
    output: z.object({
      open: z.int(),
      worst: severity.nullable(),
      pausedUntil: instant.nullable(),
    }),
  }),
  'alerts.pause': command({
    summary: 'Hold notifications until a time, or resume them with null. The inbox still fills.',
    input: z.object({ until: instant.nullable() }),
    output: nothing,
  }),
  'alerts.acknowledge': command({
    summary: 'Move alerts to the history.',
    input: z.object({ ids }),
    output: changed,
  }),
  'alerts.acknowledgeAll': command({
    summary: 'Move every open alert that matches to the history, or those up to one already seen.',
    input: filter.extend({ upTo: id.optional() }),
    output: changed,
  }),
  'alerts.snooze': command({
    summary: 'Hide alerts until a time, then notify again. Null puts them back in the inbox now.',
    input: z.object({ ids, until: instant.nullable() }),
    output: changed,
  }),
  'alerts.settings': query({
    summary: 'What each kind of alert does, quiet hours, and the state of the outgoing webhook.',
    reads: ['alerts'],
    input: nothing,
    output: alertSettings,
  }),
  'alerts.configure': command({
    summary: 'Change what the given kinds do, or quiet hours (null for none).',
    input: z
      .object({ levels: z.partialRecord(alertKind, alertLevel), quietHours: quietHours.nullable() })
      .partial(),
    output: nothing,
  }),
  'alerts.setWebhook': command({
    summary: 'Also post notifications to this address, as Slack takes them. Null stops it.',
    input: z.object({
      url: serviceUrl
        .refine((text) => {
          const { username, password } = new URL(text)
          return !username && !password
        }, 'Give the address with no user name or password.')
        .nullable(),
    }),
    output: nothing,
  }),
  'alerts.testWebhook': command({
    summary: 'Post a test message to the outgoing webhook now. Fails if it is not accepted.',
    input: nothing,
    output: nothing,
  }),
}
