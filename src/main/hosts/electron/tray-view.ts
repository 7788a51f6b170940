import type { AttentionItem } from '../../../shared/contract/app.ts'
import type { Call } from '../../../shared/contract/client.ts'
import { formatCount } from '../../../shared/figures.ts'
import { NEW_TAKEOVER_PATH } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'

const LISTED_ITEMS = 5
const LONGEST_LABEL = 60

export const TRAY_STATES = ['calm', 'warning', 'problem', 'paused'] as const
type TrayState = (typeof TRAY_STATES)[number]

interface Line {
  label: string
  path: string
}

/** All that the tray shows, as plain data, so that an unchanged one need not be drawn again. */
export interface TrayView {
  state: TrayState
  sandbox: boolean
  figures: Line[]
  /** Those that are on, and the way to start one. */
  takeovers: Line[]
  items: Line[]
  pausedUntil: string | null
}

/** Within `resources`. macOS recolours an image whose name ends in "Template" to suit its menu bar. */
export const trayImage = (state: TrayState, platform: NodeJS.Platform) =>
  `tray/${state}${platform === 'darwin' ? 'Template' : ''}.png`

export async function readTrayView(call: Call): Promise<TrayView> {
  const [{ active }, screens, alerts, quotes, { items }, update, running] = await Promise.all([
    call('sandbox.status', {}),
    call('screens.summary', {}),
    call('alerts.summary', {}),
    call('payments.list', { state: 'quoted', limit: 1 }),
    call('overview.attention', {}),
    call('updates.status', {}),
    call('takeovers.list', {}),
  ])
  const online = `${formatCount(screens.online)} of ${plural(screens.screens, 'screen')}`
  const figures = [
    screens.screens > 0 && { label: `${online} online`, path: '/screens' },
    { label: alerts.open ? plural(alerts.open, 'open alert') : 'No open alerts', path: '/alerts' },
    quotes.total > 0 && {
      label: `${plural(quotes.total, 'payment')} awaiting approval`,
      path: quotes.total === 1 ? `/payments/${quotes.rows[0]?.id}` : '/payments',
    },
    update.version !== null && {
      label: menuLabel(`Placard ${update.version} is available`),
      path: '/settings/updates',
    },
  ].filter((line) => line !== false)

  return {
    state: stateOf(alerts.worst, quotes.total, alerts.pausedUntil !== null),
    sandbox: active,
    figures,
    takeovers: [
      ...running.rows.map(({ id, name }) => ({
        label: menuLabel(`Takeover: ${name}`),
        path: `/takeovers/${id}`,
      })),
      ...(screens.screens > 0 ? [{ label: 'Take over screens…', path: NEW_TAKEOVER_PATH }] : []),
    ],
    items: items
      .filter(({ severity }) => severity !== 'info')
      .slice(0, LISTED_ITEMS)
      .map(({ title, path }) => ({ label: menuLabel(title), path })),
    pausedUntil: alerts.pausedUntil,
  }
}

/** It follows alerts, which can be acknowledged. A pause hides anything but a problem. */
export function stateOf(
  worst: AttentionItem['severity'] | null,
  approvals: number,
  paused: boolean,
): TrayState {
  if (worst === 'problem') return 'problem'
  if (paused) return 'paused'
  return worst === 'warning' || approvals > 0 ? 'warning' : 'calm'
}

/** In a label, a lone `&` marks a shortcut key. */
function menuLabel(text: string): string {
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text
  return short.replaceAll('&', '&&')
}
