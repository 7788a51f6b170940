import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { newPage } from '../../support/browser.ts'
import { cancellable } from './event.ts'

/** Chromium cannot load a custom scheme, so `placard://app` is shown at this secure origin. */
const SHOWN_AT = 'http://app.localhost'
const APP = 'placard://app'

/** Runs in the page: a sandboxed preload gets `require('electron')` and nothing else. */
function runPreload(preload) {
  const listeners = new Map()
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => (globalThis[name] = api) },
    ipcRenderer: {
      invoke: (...args) => globalThis['standInInvoke'](...args),
      on: (channel, listener) => listeners.set(channel, listener),
    },
  }
  globalThis['standInReceive'] = (channel, message) => listeners.get(channel)?.({}, message)
  preload((name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`)
    return electron
  })
}

/** A `BrowserWindow` whose contents are a real Chromium page. */
export class StandInWindow extends EventEmitter {
  options
  page!: Promise<Page>
  shown = 0
  destroyed = false
  maximised = false
  bounds = { x: 40, y: 30, width: 1200, height: 700 }
  /** Each address loaded, and `reload` for each reload. */
  loads: string[] = []
  /** What a window with no page was sent. */
  sent: unknown[] = []
  openHandler
  webContents = Object.assign(new EventEmitter(), {
    isDestroyed: () => this.destroyed,
    isCrashed: () => false,
    reload: () => {
      this.loads.push('reload')
      void this.#loaded?.reload()
    },
    setWindowOpenHandler: (handler) => (this.openHandler = handler),
    send: (channel, message) => {
      if (this.destroyed) throw new Error('Object has been destroyed')
      if (!this.#invoke) this.sent.push(message)
      void this.#loaded
        ?.evaluate(([to, sent]) => globalThis['standInReceive'](to, sent), [channel, message])
        // As in Electron, a message to a page that is going away is lost.
        .catch(() => {})
    },
  })
  #loaded: Page | undefined
  #invoke

  /** Without `invoke` there is no page, which saves starting a browser. */
  constructor(options, invoke) {
    super()
    this.options = options
    this.#invoke = invoke
  }

  async loadURL(url: string) {
    this.loads.push(url)
    if (!this.#invoke) return void this.webContents.emit('did-finish-load')
    this.page = this.#load(url)
    await this.page
  }

  async #load(url: string) {
    const { session, preload } = this.options.webPreferences
    const page = await newPage()
    await page.route(`${SHOWN_AT}/**`, async (route) => {
      const request = new Request(route.request().url().replace(SHOWN_AT, APP))
      const response: Response = await session.schemes.get('placard')(request)
      const body = Buffer.from(await response.arrayBuffer())
      const headers = Object.fromEntries(response.headers)
      await route.fulfill({ status: response.status, headers, body })
    })
    await page.exposeBinding('standInInvoke', ({ frame }, channel, ...args) => {
      const origin = new URL(frame.url()).origin.replace(SHOWN_AT, APP)
      const senderFrame = { origin, parent: frame.parentFrame() }
      return this.#invoke(channel, { sender: this.webContents, senderFrame }, ...args)
    })
    const source = readFileSync(preload, 'utf8')
    await page.addInitScript(`(${runPreload.toString()})((require) => {\n${source}\n})`)
    await page.goto(url.replace(APP, SHOWN_AT))
    this.#loaded = page
    this.webContents.emit('did-finish-load')
    return page
  }

  show = () => this.shown++
  isMinimized = () => false
  isDestroyed = () => this.destroyed
  getNormalBounds = () => this.bounds
  maximize = () => (this.maximised = true)
  isMaximized = () => this.maximised

  async close() {
    const event = cancellable()
    this.emit('close', event)
    if (event.prevented) return
    this.destroyed = true
    this.emit('closed')
    await (await this.page)?.context().close()
  }
}
