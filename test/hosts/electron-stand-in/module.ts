import { spawn } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { statSync } from 'node:fs'
import { StandInWindow } from './window.ts'

/** An event that a listener can cancel. */
export function cancellable(fields = {}) {
  const event = { ...fields, prevented: false, preventDefault: () => (event.prevented = true) }
  return event
}

function createSession() {
  const schemes = new Map()
  const handlers = { request: undefined, permissionRequest: undefined, permissionCheck: undefined }
  return {
    schemes,
    handlers: handlers as Record<string, Function | undefined>,
    protocol: { handle: (scheme, handler) => schemes.set(scheme, handler) },
    webRequest: { onBeforeRequest: (handler) => (handlers.request = handler) },
    setPermissionRequestHandler: (handler) => (handlers.permissionRequest = handler),
    setPermissionCheckHandler: (handler) => (handlers.permissionCheck = handler),
    setSpellCheckerEnabled() {},
  }
}

/**
 * The part of `electron` that Placard uses, and what was done with it. Like the real one, it throws
 * when a call comes on the wrong side of `ready`.
 */
export function createElectron() {
  const ready = Promise.withResolvers<void>()
  const exit = Promise.withResolvers<number>()
  const calls = new Map()
  const seen = {
    order: [] as string[],
    paths: {} as Record<string, string>,
    windows: [] as StandInWindow[],
    trays: [] as Tray[],
    notifications: [] as Notification[],
    fetched: [] as string[],
    opened: [] as string[],
    errorBoxes: [] as string[],
    forked: [] as ReturnType<typeof spawn>[],
  }

  function note(name: string, when: 'before' | 'after') {
    if (seen.order.includes('ready') !== (when === 'after')) {
      throw new Error(`${name} may only be used ${when} the app is ready.`)
    }
    if (!seen.order.includes(name)) seen.order.push(name)
  }

  const invoke = (channel, ...args) => calls.get(channel)(...args)

  class Tray extends EventEmitter {
    menu: { label?: string; click: () => void }[] = []
    destroyed = false
    constructor(image: string) {
      super()
      note('Tray', 'after')
      statSync(image)
      seen.trays.push(this)
    }
    setToolTip() {}
    setContextMenu = (menu) => (this.menu = menu)
    isDestroyed = () => this.destroyed
    destroy = () => (this.destroyed = true)
  }

  class Notification extends EventEmitter {
    static isSupported = () => true
    options
    constructor(options) {
      super()
      statSync(options.icon)
      this.options = options
    }
    show = () => seen.notifications.push(this)
  }

  class BrowserWindow extends StandInWindow {
    constructor(options) {
      super(options, invoke)
      note('BrowserWindow', 'after')
      seen.windows.push(this)
    }
  }

  const app = Object.assign(new EventEmitter(), {
    isPackaged: false,
    getVersion: () => '0.0.0',
    getPath: (name) => seen.paths[name],
    setPath(name, path) {
      note('setPath', 'before')
      statSync(path)
      seen.paths[name] = path
    },
    requestSingleInstanceLock() {
      note('requestSingleInstanceLock', 'before')
      return true
    },
    enableSandbox: () => note('enableSandbox', 'before'),
    setAppUserModelId() {},
    whenReady: () => ready.promise,
    exit: exit.resolve,
    async quit() {
      for (const window of seen.windows) if (!window.destroyed) await window.close()
      const event = cancellable()
      app.emit('will-quit', event)
      if (!event.prevented) exit.resolve(0)
    },
  })

  const electron = {
    app,
    BrowserWindow,
    Notification,
    Tray,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu() {} },
    dialog: {
      showErrorBox: (title, text) => seen.errorBoxes.push(`${title}: ${text}`),
      showMessageBox: async ({ message }) => seen.errorBoxes.push(message),
    },
    ipcMain: Object.assign(new EventEmitter(), {
      handle(channel, handler) {
        note('ipcMain.handle', 'after')
        calls.set(channel, handler)
      },
    }),
    nativeTheme: { shouldUseDarkColors: false },
    net: {
      fetch(url, init) {
        note('net.fetch', 'after')
        seen.fetched.push(url)
        return fetch(url, init)
      },
    },
    powerMonitor: new EventEmitter(),
    protocol: { registerSchemesAsPrivileged: () => note('registerSchemesAsPrivileged', 'before') },
    session: {
      fromPartition() {
        note('session', 'after')
        return createSession()
      },
    },
    shell: { openExternal: async (url) => void seen.opened.push(url) },
    utilityProcess: {
      fork(entry, args) {
        note('utilityProcess', 'after')
        seen.forked.push(spawn(process.execPath, [entry, ...args]))
        return seen.forked.at(-1)
      },
    },
  }

  function becomeReady() {
    seen.order.push('ready')
    ready.resolve()
  }

  return { electron, seen, invoke, becomeReady, exited: exit.promise }
}
