import { WORST_FIRST } from '../../shared/alert-kind.ts'
import { type AlertKind, alertKinds } from '../../shared/alert-kinds.ts'
import type { AlertLevel, QuietHours } from '../../shared/contract/alerts.ts'
import type { Notice } from '../../shared/contract/events.ts'
import { formatCount } from '../../shared/figures.ts'
import { isOpenAt } from '../../shared/opening-hours.ts'
import { plural } from '../../shared/plural.ts'
import { MINUTE } from '../../shared/time.ts'

export interface Untold extends Notice {
  kind: AlertKind
  mention: string
  /** Nothing is left to do about it. */
  settled: boolean
}

const NAMED = 3
const MOST_AT_ONCE = 3

function clip(text: string, max: number): string {
  const flat = text.replace(/[\s\p{Cc}]+/gu, ' ').trim()
  return flat.length > max ? `${flat.slice(0, max - 1).toWellFormed()}…` : flat
}

/** Services supply the names in an alert, and may make them any length. */
export function clipped(alert: { title: string; body: string; mention?: string }) {
  const title = clip(alert.title, 200)
  return { title, body: clip(alert.body, 600), mention: clip(alert.mention ?? title, 100) }
}

const rank = (kind: AlertKind) => WORST_FIRST.indexOf(alertKinds[kind].severity)

function firstFew(names: string[], shown: number): string {
  const others = names.length - shown
  return `${names.slice(0, shown).join('; ')}${others > 0 ? `; and ${formatCount(others)} more` : ''}.`
}

function perKind(alerts: Untold[]): Notice[] {
  return [...Map.groupBy(alerts, ({ kind }) => kind)]
    .toSorted(([a], [b]) => rank(a) - rank(b))
    .map(([kind, same]) => {
      const [only] = same
      if (only && same.length === 1) return { title: only.title, body: only.body, path: only.path }
      const { many, path } = alertKinds[kind]
      const mentions = [...new Set(same.map(({ mention }) => mention))]
      return { title: `${formatCount(same.length)} ${many}`, body: firstFew(mentions, NAMED), path }
    })
}

const titles = (notices: Notice[]) =>
  firstFew(
    notices.map(({ title }) => title),
    5,
  )

/** One notification for each kind, worst first, or one for all if that would be a barrage. */
export function noticesFor(alerts: Untold[]): Notice[] {
  const notices = perKind(alerts)
  if (notices.length <= MOST_AT_ONCE) return notices
  return [
    { title: `${formatCount(alerts.length)} new alerts`, body: titles(notices), path: '/alerts' },
  ]
}

/** What came during quiet hours or a pause. What has since ended is only counted. */
export function summaryOf(held: Untold[]): Notice {
  const open = held.filter(({ settled }) => !settled)
  const over = held.length - open.length
  return {
    title: `${plural(held.length, 'alert')} while notifications were held`,
    body: [
      open.length > 0 ? titles(perKind(open)) : 'Nothing needs you now.',
      ...(over > 0 ? [`${formatCount(over)} already in the history.`] : []),
    ].join(' '),
    path: open.length > 0 ? '/alerts' : '/alerts/history',
  }
}

export function isQuiet(quiet: QuietHours | null, at: number): boolean {
  if (!quiet) return false
  const hours = [1, 2, 3, 4, 5, 6, 7].map((day) => ({ day, opens: quiet.from, closes: quiet.to }))
  return isOpenAt({ timeZone: quiet.timeZone, hours }, at)
}

/** Whether a pause, or quiet hours, keep back a notification of this level. */
export function isHeld(
  { pausedUntil, quietHours }: { pausedUntil: number | null; quietHours: QuietHours | null },
  level: AlertLevel,
  at: number,
): boolean {
  return (pausedUntil ?? 0) > at || (level !== 'urgent' && isQuiet(quietHours, at))
}

/** A notification of many alerts of one kind. */
export interface Wave {
  at: number
  size: number
}

export const WAVE_SIZE = 10
const WAVE_MS = 2 * MINUTE

/** One outage can straddle two polls. Its tail is not news, unless it dwarfs what was told. */
export function isTailOf(wave: Wave | undefined, size: number, now: number): boolean {
  return wave !== undefined && now - wave.at <= WAVE_MS && size <= 10 * wave.size
}
