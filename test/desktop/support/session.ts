import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'
import { vi } from 'vitest'
import { ROOT, scratchFolder } from '../../support/console.ts'
import { connectToBus } from './bus.ts'

export type Session = Awaited<ReturnType<typeof startSession>>

const START_MS = 25_000
export const PATIENCE_MS = 60_000
export const until = <Value>(look: () => Value | Promise<Value>) =>
  vi.waitUntil(look, { timeout: PATIENCE_MS, interval: 50 })

/** With no folder of services, nothing starts by itself: no portal, and no second keyring. */
const busConfig = (socket: string) => `<busconfig>
  <type>session</type><listen>unix:path=${socket}</listen><auth>EXTERNAL</auth>
  <policy context="default">
    <allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>`

/** Notifications stay until they are clicked or closed. */
const DUNST_CONFIG = `[global]
mouse_left_click = do_action, close_current
origin = top-left
offset = 0x0
stack_duplicates = false
[stay]
timeout = 0
`

/** Stands in for a browser and a file manager. */
const XDG_OPEN = '#!/bin/sh\necho "$1" >> "$HOME/opened"\n'

const SERVICES = [
  'org.freedesktop.secrets',
  'org.freedesktop.Notifications',
  'org.kde.StatusNotifierWatcher',
  // The tray itself, whose name ends in its process id. Without it, Chromium shows no icon.
  'org.kde.StatusNotifierHost',
]

/** Root may run the desktop as an ordinary user, which Chromium's sandbox needs. */
function chosenUser() {
  const name = process.env.PLACARD_DESKTOP_USER
  if (!name) return undefined
  const id = (flag: string) => Number(execFileSync('id', [flag, name]))
  return { uid: id('-u'), gid: id('-g') }
}

/**
 * A Linux desktop of its own, far from the developer's: a display, a home, a session bus, an
 * unlocked keyring, a window manager, a notification daemon and a tray.
 */
async function startDesktop() {
  const home = scratchFolder()
  const user = chosenUser()
  if (user) chownSync(home, user.uid, user.gid)
  const socket = join(home, 'bus')
  mkdirSync(join(home, 'bin'))
  writeFileSync(join(home, 'bin', 'xdg-open'), XDG_OPEN, { mode: 0o755 })
  writeFileSync(join(home, 'bus.conf'), busConfig(socket))
  writeFileSync(join(home, 'dunstrc'), DUNST_CONFIG)
  const env: NodeJS.ProcessEnv = {
    PATH: `${join(home, 'bin')}:${process.env.PATH}`,
    HOME: home,
    TMPDIR: home,
    LANG: 'C.UTF-8',
    XDG_RUNTIME_DIR: home,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${socket}`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${socket}`,
    NO_AT_BRIDGE: '1',
    GSETTINGS_BACKEND: 'memory',
  }

  const started: ChildProcess[] = []
  /** Each program leads a process group, so that its children are stopped with it. */
  function run(program: string, args: string[] = [], more: NodeJS.ProcessEnv = {}) {
    const options = { env: { ...env, ...more }, cwd: home, detached: true, ...user }
    const child = spawn(program, args, options)
    started.push(child)
    let printed = ''
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (printed += text))
    const exited = once(child, 'exit').then(([code, signal]) => code ?? signal)
    return { child, exited, printed: () => printed }
  }
  const firstLine = async ({ child }) => (await once(createInterface(child.stdout), 'line'))[0]

  const display = run('Xvfb', [
    '-displayfd',
    '1',
    '-screen',
    '0',
    '1440x940x24',
    // Otherwise it starts again whenever its last client leaves, and drops those just connecting.
    '-noreset',
    '-nolisten',
    'tcp',
  ])
  const daemon = run('dbus-daemon', ['--config-file=bus.conf', '--print-address'])
  const [displayNumber] = await Promise.all([display, daemon].map(firstLine))
  env.DISPLAY = `:${displayNumber}`
  const bus = connectToBus(socket)

  const keyring = run('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'])
  keyring.child.stdin.end('scratch')
  run('openbox', ['--sm-disable'])
  let isStopping = false
  /** As on a real desktop, a tray that crashes is started again, and apps then return to it. */
  function runTray(restartsLeft = 5) {
    const each = run('gtk-sni-tray-standalone', ['--watcher', '--bottom'])
    each.child.once('exit', () => {
      if (isStopping || restartsLeft === 0) return
      process.stderr.write(`The tray ended, and is started again.\n${each.printed()}\n`)
      runTray(restartsLeft - 1)
    })
    return each
  }
  const tray = runTray()
  const dunst = run('dunst', ['-config', 'dunstrc', '-print'])
  const missingServices = async () => {
    const names = await bus.names()
    return SERVICES.filter((service) => !names.some((name) => name.startsWith(service)))
  }

  const tool = async (program: string, ...args: string[]) =>
    (await promisify(execFile)(program, args, { env })).stdout.trim()

  const session = {
    home,
    user,
    bus,
    run,
    tool,
    /** The names of the living processes that a program started, itself included. */
    async processesOf({ child }: { child: ChildProcess }) {
      const rows = await tool('ps', '-o', 'stat=,comm=', '-s', String(child.pid)).catch(() => '')
      return [...rows.matchAll(/^[^Z\s]\S* +(.+)$/gm)].map(([, name]) => name)
    },
    notificationLog: dunst.printed,
    /** With SCREENSHOTS=1, writes the whole display to .screenshots/. It needs ImageMagick. */
    async screenshot(name: string) {
      if (!process.env.SCREENSHOTS) return
      mkdirSync(join(ROOT, '.screenshots'), { recursive: true })
      await new Promise((drawn) => setTimeout(drawn, 1500))
      await tool('import', '-window', 'root', join(ROOT, '.screenshots', `desktop-${name}.png`))
    },
    async stop() {
      isStopping = true
      bus.close()
      for (const child of started.toReversed()) {
        const isRunning = child.exitCode === null && child.signalCode === null
        try {
          // Xvfb removes its lock only if it is asked to stop.
          process.kill(-child.pid!, child === display.child ? 'SIGTERM' : 'SIGKILL')
        } catch {
          continue
        }
        if (isRunning) await once(child, 'exit')
      }
      rmSync(home, { recursive: true, force: true, maxRetries: 5 })
    },
  }

  try {
    await vi.waitUntil(async () => (await missingServices()).length === 0, START_MS)
    return session
  } catch (cause) {
    const printed = [keyring, tray, dunst].map((each) => each.printed()).join('\n')
    const message = `The desktop lacks ${(await missingServices()).join(', ')}.\n${printed}`
    await session.stop()
    throw new Error(message, { cause })
  }
}

/** The desktop's own programs very rarely fail to come up. That is none of Placard's doing. */
export const startSession = () =>
  startDesktop().catch((error: Error) => {
    process.stderr.write(`${error.message}\nStarting it again.\n`)
    return startDesktop()
  })
