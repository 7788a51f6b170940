import { join } from 'node:path'
import { BrowserWindow, dialog, nativeTheme, type Session, shell, type WebContents } from 'electron'
import { z } from 'zod'
import type { PlacardEvent } from '../../../shared/contract/events.ts'
import { EVENT_CHANNEL } from '../../../shared/ipc.ts'
import type { SettingsStore } from '../../host.ts'
import type { BuildPaths } from '../build-paths.ts'
import { showEditMenu } from './menus.ts'
import { APP_ORIGIN } from './page-session.ts'

/** The one window. Closing it frees its memory; `show` makes it again. */
export interface ConsoleWindow {
  /** Brings the window to the front, at the view `path` if one is given. */
  show: (path?: string) => void
  send: (event: PlacardEvent) => void
  owns: (contents: WebContents) => boolean
}

interface WindowOptions {
  session: Session
  settings: SettingsStore
  paths: BuildPaths
}

const windowSize = z.object({ width: z.int(), height: z.int() }).catch({ width: 1360, height: 860 })

export function createConsoleWindow(options: WindowOptions): ConsoleWindow {
  let open: { window: BrowserWindow; loaded: Promise<unknown> } | undefined

  function create() {
    const window = createHardenedWindow(options)
    const loaded = new Promise<void>((done) => window.webContents.once('did-finish-load', done))
    window.on('close', () => {
      const { width, height } = window.getNormalBounds()
      options.settings.write({ windowSize: { width, height } })
    })
    window.on('closed', () => (open = undefined))
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (reason === 'clean-exit') return
      window.destroy()
      const advice = 'Placard is still watching. Open it again from its tray icon.'
      const message = `Placard’s window stopped (${reason}).`
      // Not `showErrorBox`, which would hold up polling and payments until it is dismissed.
      void dialog.showMessageBox({ type: 'error', message, detail: advice })
    })
    // It rejects when the window is closed while loading.
    window.loadURL(`${APP_ORIGIN}/`).catch(() => {})
    return { window, loaded }
  }

  function send(event: PlacardEvent) {
    const contents = open && !open.window.isDestroyed() ? open.window.webContents : undefined
    if (contents && !contents.isDestroyed()) contents.send(EVENT_CHANNEL, event)
  }

  return {
    show(path) {
      open ??= create()
      if (open.window.isMinimized()) open.window.restore()
      open.window.show()
      if (path) void open.loaded.then(() => send({ type: 'navigate', path }))
    },
    send,
    owns: (contents) => contents === open?.window.webContents,
  }
}

function createHardenedWindow({ session, settings, paths }: WindowOptions): BrowserWindow {
  const { theme, windowSize: savedSize } = settings.read()
  const dark = theme === 'dark' || (theme !== 'light' && nativeTheme.shouldUseDarkColors)
  const window = new BrowserWindow({
    ...windowSize.parse(savedSize),
    minWidth: 960,
    minHeight: 600,
    title: 'Placard',
    icon: join(paths.resources, 'icon.png'),
    backgroundColor: dark ? '#18191e' : '#ffffff',
    autoHideMenuBar: true,
    webPreferences: {
      session,
      preload: paths.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  })

  const { webContents } = window
  webContents.on('will-frame-navigate', (event) => {
    // Views are hash changes, which raise no event. This lets the page reload itself.
    if (event.url.split('#')[0] !== `${APP_ORIGIN}/`) event.preventDefault()
  })
  webContents.setWindowOpenHandler(({ url }) => {
    if (url.startsWith('https://')) void shell.openExternal(url)
    return { action: 'deny' }
  })
  webContents.on('context-menu', (_event, target) => showEditMenu(window, target))
  return window
}
