import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { type Browser, chromium, type Page } from 'playwright-core'
import { findElectron } from '../../../scripts/electron-binary.js'
import { sendToOwner } from '../../../src/main/hosts/handover.ts'
import { createClient } from '../../../src/shared/contract/client.ts'
import { ROOT } from '../../support/console.ts'
import { INSTALLED } from './runtime.ts'
import { PATIENCE_MS, type Session, until } from './session.ts'

export type App = ReturnType<typeof startApp>

interface AppOptions {
  /** The program and its first arguments. By default, Electron on this checkout. */
  command?: string[]
  args?: string[]
  env?: NodeJS.ProcessEnv
}

/** Chromium has no sandbox for root, nor for a checkout where namespaces are forbidden. */
function canSandbox({ user }: Session) {
  if (process.getuid?.() === 0) return user !== undefined
  return INSTALLED !== undefined || !spawnSync('unshare', ['--map-root-user', 'true']).status
}

/** What any start of Electron on the test's desktop needs. */
export const switchesFor = (session: Session) => [
  '--disable-gpu',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  ...(canSandbox(session) ? [] : ['--no-sandbox']),
]

/** The usual profile, in the session's home. */
export const profileOf = (session: Session) => join(session.home, '.config', 'Placard')

/** Starts the real app as a user would, with a port through which its page can be clicked. */
export function startApp(session: Session, { command, args = [], env }: AppOptions = {}) {
  const [program, ...first] = command ?? (INSTALLED ? [INSTALLED] : [findElectron()!, ROOT])
  const switches = ['--remote-debugging-port=0', ...switchesFor(session)]
  const running = session.run(program, [...first, ...switches, ...args], {
    PLACARD_SANDBOX_ARGS: '--still',
    ...env,
  })
  const announced = (pattern: RegExp) =>
    until(() => {
      const found = pattern.exec(running.printed())?.[1]
      if (found || (running.child.exitCode ?? running.child.signalCode) === null) return found
      throw new Error(`The app ended:\n${running.printed()}`)
    })

  let connecting: Promise<Browser> | undefined
  async function pages() {
    connecting ??= announced(/DevTools listening on (\S+)\n/).then((url) =>
      chromium.connectOverCDP(url, { timeout: PATIENCE_MS, noDefaults: true }),
    )
    const all = (await connecting).contexts().flatMap((context) => context.pages())
    return all.filter((page) => page.url().startsWith('placard://'))
  }

  return {
    ...running,
    pages,
    /** The window's page, once there is one. */
    async page(): Promise<Page> {
      const page = await until(async () => (await pages())[0])
      page.setDefaultTimeout(PATIENCE_MS)
      return page
    },
    /** Lets go of the page. A page that has crashed can be reached only by connecting afresh. */
    async disconnect() {
      await (await connecting)?.close()
      connecting = undefined
    },
    /** Runs a function in the main process, which must have been started with `--inspect=0`. */
    async inMain(run: (electron: typeof import('electron'), argument) => unknown, argument?) {
      const socket = new WebSocket(await announced(/Debugger listening on (\S+)\n/))
      const electron = `process.getBuiltinModule('module').createRequire(process.execPath)('electron')`
      const expression = `(${run.toString()})(${electron}, ${JSON.stringify(argument)})`
      const params = { expression, awaitPromise: true, returnByValue: true }
      const { result } = await new Promise<ReturnType<JSON['parse']>>((resolve, reject) => {
        const request = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params })
        socket.addEventListener('open', () => socket.send(request))
        socket.addEventListener('message', ({ data }) => resolve(JSON.parse(data)))
        socket.addEventListener('error', reject)
      }).finally(() => socket.close())
      if (result.exceptionDetails) throw new Error(JSON.stringify(result.exceptionDetails))
      return result.result.value
    },
  }
}

/** Calls through a page's bridge. */
export const callIn = (page: Page) =>
  createClient({ call: (...args) => page.evaluate(`placard.call(...${JSON.stringify(args)})`) })

/** Calls the running app as the command line does, with or without a window. */
export const callOwner = (profile: string) =>
  createClient({
    async call(method, body) {
      const signal = AbortSignal.timeout(PATIENCE_MS)
      const reply = await sendToOwner(profile, { path: `/rpc/${method}`, body, signal })
      return JSON.parse(Buffer.concat(await reply.toArray()).toString())
    },
  })

/** Calls through the installed `placard`, as the desktop's user: an app answers nobody else. */
export const callInstalled = (session: Session) =>
  createClient({
    async call(method, input) {
      const { child, exited } = session.run('/usr/bin/placard', ['call', method, '-', '--json'])
      child.stdin.end(JSON.stringify(input))
      const answer = JSON.parse(await text(child.stdout))
      return (await exited) === 0 ? { result: answer } : answer
    },
  })
