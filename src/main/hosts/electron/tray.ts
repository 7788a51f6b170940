import { join } from 'node:path'
import { app, Menu, type MenuItemConstructorOptions, Tray } from 'electron'
import type { AttentionItem } from '../../../shared/contract/app.ts'
import { createClient } from '../../../shared/contract/client.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Profiles } from '../profiles.ts'

const LISTED_ITEMS = 5
const LONGEST_LABEL = 60

/** A sync announces changes ten times a second; the tray need not keep up. */
const REFRESH_DELAY_MS = SECOND

interface TrayOptions {
  profiles: Profiles
  show: (path?: string) => void
  resources: string
}

interface Summary {
  sandbox: boolean
  items: Pick<AttentionItem, 'title' | 'path'>[]
}

/** Shows what needs attention. The function it returns removes the icon, and keeps it until then. */
export function createTray({ profiles, show, resources }: TrayOptions): () => void {
  const call = createClient(profiles)
  const mac = process.platform === 'darwin'
  // macOS recolours an image whose name ends in "Template" to suit the menu bar.
  const tray = new Tray(join(resources, mac ? 'trayTemplate.png' : 'tray.png'))
  let drawn = ''
  let timer: NodeJS.Timeout | undefined

  function draw(summary: Summary) {
    // Replacing the menu closes it under the pointer.
    if (tray.isDestroyed() || drawn === JSON.stringify(summary)) return
    drawn = JSON.stringify(summary)
    tray.setToolTip(`${summary.sandbox ? 'Placard sandbox' : 'Placard'}: ${headline(summary)}`)
    tray.setContextMenu(Menu.buildFromTemplate(menuFor(summary, show)))
  }

  async function refresh() {
    timer = undefined
    const { active } = await call('sandbox.status', {})
    const { items } = await call('overview.attention', {})
    draw({ sandbox: active, items: items.map(({ title, path }) => ({ title, path })) })
  }

  // On macOS a click opens the menu.
  if (!mac) tray.on('click', () => show())
  draw({ sandbox: false, items: [] })
  void refresh()
  const unsubscribe = profiles.subscribe(() => {
    timer ??= setTimeout(() => void refresh(), REFRESH_DELAY_MS)
  })

  return () => {
    unsubscribe()
    clearTimeout(timer)
    tray.destroy()
  }
}

function headline({ items }: Summary): string {
  if (items.length === 0) return 'Nothing needs attention'
  return items.length === 1 ? '1 thing needs attention' : `${items.length} things need attention`
}

function menuFor(summary: Summary, show: TrayOptions['show']): MenuItemConstructorOptions[] {
  return [
    { label: summary.sandbox ? 'Open Placard (sandbox)' : 'Open Placard', click: () => show() },
    { type: 'separator' },
    { label: headline(summary), click: () => show('/') },
    ...summary.items
      .slice(0, LISTED_ITEMS)
      .map(({ title, path }) => ({ label: menuLabel(title), click: () => show(path) })),
    { type: 'separator' },
    { label: 'Quit Placard', click: () => app.quit() },
  ]
}

/** In a label, a lone `&` marks a shortcut key. */
function menuLabel(text: string): string {
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text
  return short.replaceAll('&', '&&')
}
