import { join } from 'node:path'
import {
  app,
  BrowserWindow,
  dialog,
  type MessageBoxOptions,
  type MessageBoxReturnValue,
  nativeTheme,
  type SaveDialogOptions,
  type SaveDialogReturnValue,
  screen,
  type Session,
  shell,
  type WebContents,
} from 'electron'
import type { PlacardEvent } from '../../../shared/contract/events.ts'
import { EVENT_CHANNEL } from '../../../shared/ipc.ts'
import type { SettingsStore } from '../../host.ts'
import type { BuildPaths } from '../build-paths.ts'
import { recoverFromCrashes } from './crash-recovery.ts'
import { showEditMenu } from './menus.ts'
import { APP_ORIGIN } from './page-session.ts'
import { type Placement, placeWindow, SMALLEST } from './placement.ts'
import { closesToTray } from './preferences.ts'

/** The one window. Closing it to the tray frees its memory; `show` makes it again. */
export interface ConsoleWindow {
  /** Brings the window to the front, at the view `path` if one is given. */
  show: (path?: string) => void
  send: (event: PlacardEvent) => void
  owns: (contents: WebContents) => boolean
  /** On macOS a message box with no window stops the whole process, so this brings one up. */
  ask: (question: MessageBoxOptions) => Promise<MessageBoxReturnValue>
  askWhereToSave: (question: SaveDialogOptions) => Promise<SaveDialogReturnValue>
  /** Calls back whenever the window is made again. */
  onOpen: (listener: () => void) => void
  /** Closes the window without that being a request to quit. */
  close: () => void
  /** After this, `show` does nothing. */
  closeForGood: () => void
}

interface WindowOptions {
  session: Session
  settings: SettingsStore
  paths: BuildPaths
  report: (message: string, fields: Record<string, unknown>) => void
}

export function createConsoleWindow(options: WindowOptions): ConsoleWindow {
  const { settings, report } = options
  let open: { window: BrowserWindow; loaded: Promise<unknown> } | undefined
  let closedForGood = false
  const openListeners: (() => void)[] = []

  function remember(window: BrowserWindow) {
    const placement: Placement = { ...window.getNormalBounds(), maximised: window.isMaximized() }
    try {
      settings.write({ window: placement })
    } catch (error) {
      report('The window’s place was not saved', { error })
    }
  }

  function create() {
    const window = createHardenedWindow(options)
    const loaded = new Promise<void>((done) => window.webContents.once('did-finish-load', done))
    window.on('close', (event) => {
      remember(window)
      if (closesToTray(settings)) return
      // The quit may yet be declined, and there may be no tray to come back from.
      event.preventDefault()
      app.quit()
    })
    // Windows logs out without closing windows.
    window.on('session-end', () => remember(window))
    window.on('closed', () => {
      if (open?.window === window) open = undefined
    })
    recoverFromCrashes(window, (reason) => report('The window’s page stopped', { reason }))
    // It rejects when the window is closed while loading.
    window.loadURL(`${APP_ORIGIN}/`).catch(() => {})
    for (const listener of openListeners) listener()
    return { window, loaded }
  }

  function raise() {
    open ??= create()
    if (open.window.isMinimized()) open.window.restore()
    open.window.show()
    return open
  }

  function send(event: PlacardEvent) {
    const contents = open && !open.window.isDestroyed() ? open.window.webContents : undefined
    if (contents && !contents.isDestroyed() && !contents.isCrashed()) {
      contents.send(EVENT_CHANNEL, event)
    }
  }

  function close() {
    if (!open) return
    remember(open.window)
    open.window.destroy()
    open = undefined
  }

  return {
    show(path) {
      if (closedForGood) return
      const { loaded } = raise()
      if (path) void loaded.then(() => send({ type: 'navigate', path }))
    },
    send,
    owns: (contents) => contents === open?.window.webContents,
    ask: (question) => dialog.showMessageBox(raise().window, question),
    askWhereToSave: (question) => dialog.showSaveDialog(raise().window, question),
    onOpen: (listener) => void openListeners.push(listener),
    close,
    closeForGood() {
      closedForGood = true
      close()
    },
  }
}

function createHardenedWindow({ session, settings, paths }: WindowOptions): BrowserWindow {
  const saved = settings.read().window
  const workAreas = screen.getAllDisplays().map(({ workArea }) => workArea)
  const { maximised, ...bounds } = placeWindow(
    saved,
    workAreas,
    screen.getPrimaryDisplay().workArea,
  )
  const window = new BrowserWindow({
    ...bounds,
    minWidth: Math.min(SMALLEST.width, bounds.width),
    minHeight: Math.min(SMALLEST.height, bounds.height),
    title: 'Placard',
    icon: join(paths.resources, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#18191e' : '#ffffff',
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

  if (maximised) window.maximize()

  const { webContents } = window
  webContents.on('will-frame-navigate', (event) => {
    // Views are hash changes, which raise no event. This lets the page reload itself.
    if (event.url.split(/[?#]/)[0] !== `${APP_ORIGIN}/`) event.preventDefault()
  })
  webContents.setWindowOpenHandler(({ url }) => {
    if (url.startsWith('https://')) void shell.openExternal(url)
    return { action: 'deny' }
  })
  webContents.on('context-menu', (_event, target) => showEditMenu(window, target))
  return window
}
