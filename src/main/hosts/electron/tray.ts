import { join } from 'node:path'
import { app, Menu, type MenuItemConstructorOptions, Tray } from 'electron'
import { createClient } from '../../../shared/contract/client.ts'
import { DAY, HOUR, SECOND } from '../../../shared/time.ts'
import type { Profiles } from '../profiles.ts'
import { readTrayView, trayImage, type TrayView } from './tray-view.ts'

/** A sync announces changes ten times a second; the tray need not keep up. */
const REFRESH_DELAY_MS = SECOND

const PAUSES = [
  { label: 'For 1 hour', ms: HOUR },
  { label: 'For 4 hours', ms: 4 * HOUR },
  { label: 'For 24 hours', ms: DAY },
]

interface TrayOptions {
  profiles: Profiles
  show: (path?: string) => void
  resources: string
  report: (error: unknown) => void
}

interface Actions extends Pick<TrayOptions, 'show'> {
  /** Null resumes. */
  pause: (ms: number | null) => void
}

/** Shows how things stand. The function it returns removes the icon, and keeps it until then. */
export function createTray({ profiles, show, resources, report }: TrayOptions): () => void {
  const call = createClient(profiles)
  const imageOf = ({ state }: TrayView) => join(resources, trayImage(state, process.platform))
  const blank: TrayView = {
    state: 'calm',
    sandbox: false,
    figures: [],
    takeovers: [],
    items: [],
    pausedUntil: null,
  }
  const tray = new Tray(imageOf(blank))
  let drawn = ''
  let timer: NodeJS.Timeout | undefined
  let pauseEnd: NodeJS.Timeout | undefined

  function pause(ms: number | null) {
    const until = ms === null ? null : new Date(Date.now() + ms).toISOString()
    call('alerts.pause', { until }).then(refresh, report)
  }

  function draw(view: TrayView) {
    if (tray.isDestroyed()) return
    clearTimeout(pauseEnd)
    if (view.pausedUntil) {
      const left = Date.parse(view.pausedUntil) - Date.now()
      pauseEnd = setTimeout(refreshSoon, Math.min(left, HOUR))
    }
    // Replacing the menu closes it under the pointer.
    if (drawn === JSON.stringify(view)) return
    drawn = JSON.stringify(view)
    const name = view.sandbox ? 'Placard sandbox' : 'Placard'
    tray.setImage(imageOf(view))
    tray.setToolTip([name, ...view.figures.map(({ label }) => label)].join('\n'))
    tray.setContextMenu(Menu.buildFromTemplate(menuFor(view, { show, pause })))
  }

  function refresh() {
    readTrayView(call).then(draw).catch(report)
  }

  function refreshSoon() {
    timer ??= setTimeout(() => {
      timer = undefined
      refresh()
    }, REFRESH_DELAY_MS)
  }

  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', () => show())
  draw(blank)
  refresh()
  const unsubscribe = profiles.subscribe(refreshSoon)

  return () => {
    unsubscribe()
    clearTimeout(timer)
    clearTimeout(pauseEnd)
    tray.destroy()
  }
}

function menuFor(view: TrayView, { show, pause }: Actions): MenuItemConstructorOptions[] {
  const links = (lines: TrayView['items']) =>
    lines.map(({ label, path }) => ({ label, click: () => show(path) }))
  const pausing = view.pausedUntil
    ? {
        label: `Resume notifications (paused until ${dayAndTime(view.pausedUntil)})`,
        click: () => pause(null),
      }
    : {
        label: 'Pause notifications',
        submenu: PAUSES.map(({ label, ms }) => ({ label, click: () => pause(ms) })),
      }
  const groups: MenuItemConstructorOptions[][] = [
    [{ label: view.sandbox ? 'Open Placard (sandbox)' : 'Open Placard', click: () => show() }],
    links(view.figures),
    links(view.items),
    links(view.takeovers),
    [pausing],
    [{ label: 'Quit Placard', click: () => app.quit() }],
  ]
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index === 0 ? group : [{ type: 'separator' }, ...group]))
}

const dayAndTime = (instant: string) =>
  new Date(instant).toLocaleString('en-GB', {
    weekday: 'short',
    hour: '2-digit',
    minute: '2-digit',
  })
