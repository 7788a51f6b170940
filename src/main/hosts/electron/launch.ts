import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { setFlagsFromString } from 'node:v8'
import { app, dialog, shell } from 'electron'
import { STARTED } from '../../../../bin/run-desktop.js'
import { SECOND } from '../../../shared/time.ts'
import type { BuildPaths } from '../build-paths.ts'
import { claimProfile } from '../claim-profile.ts'
import { type Wish, wish as wishSchema } from '../handover.ts'
import { pageLink } from '../page-link.ts'
import { defaultProfileDir } from '../profile-dir.ts'
import { explainStartupFailure } from '../startup-failure.ts'
import { APP_ID } from './app-id.ts'
import { type Desktop, openDesktop } from './desktop.ts'
import { installedProgram } from './login-item.ts'
import { registerAppScheme } from './page-session.ts'
import { openSettings } from './preferences.ts'
import { keepPrivate } from './privacy.ts'
import { chooseGtkTheme } from './theme.ts'

/** Everything is written before it is acted on, so a stop that hangs may be cut short. */
const STOP_TIMEOUT_MS = 10 * SECOND

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** The life of the desktop app, from its arguments to its exit code. */
export async function launch(paths: BuildPaths): Promise<void> {
  const start = readArguments(process.argv)
  const { profileDir, wish } = start
  // Read at each collection, so it can be set late. The young generation's size cannot.
  setFlagsFromString('--heap-growing-percent=40')
  // The terminal, or the launcher, may be gone before this process is.
  process.stderr.on('error', () => {})
  let wasSignalled = false
  try {
    if (!prepareBeforeReady(profileDir, wish)) return app.exit(0)
    const opening = app.whenReady().then(() => claimAndOpen(start, paths))
    // A failure to open is reported below, once.
    const onceOpen = (act: (desktop: Desktop) => unknown) =>
      void opening.then((desktop) => desktop && act(desktop)).catch(() => {})
    app.on('second-instance', (_event, _argv, _folder, data) => {
      onceOpen(({ greet }) => greet(wishSchema.catch({ sandbox: false }).parse(data)))
    })

    await app.whenReady()
    // Electron has just set its own handlers, which would ask the operator at the first signal and
    // die at the second. Node replaces them only for a first listener, and a library has added one.
    for (const signal of SIGNALS) {
      process.removeAllListeners(signal).on(signal, () => {
        wasSignalled = true
        outliveHelpers()
        const stuck = cutShortLater()
        onceOpen(({ stop }) => {
          clearTimeout(stuck)
          stop()
        })
      })
    }
    sayStarted()

    const desktop = await opening
    if (desktop) await runUntilQuit(desktop)
    app.exit(0)
  } catch (error) {
    const reason = explainStartupFailure(error, profileDir)
    process.stderr.write(`${reason}\n`)
    // Any sooner, Linux would show no box.
    await app.whenReady()
    sayStarted()
    // The signal may itself be the cause, and nobody is waiting to read a box.
    if (!wasSignalled) showLastError('Placard could not start', reason)
    app.exit(1)
  }
}

async function runUntilQuit(desktop: Desktop) {
  const install = await desktop.quit
  // A start from now on waits for the profile, instead of asking this process for a window.
  app.releaseSingleInstanceLock()
  const stuck = cutShortLater()
  await desktop.close()
  clearTimeout(stuck)
  await install?.().catch((error: Error) => {
    showLastError('The update was not installed', `Placard is unchanged. ${error.message}`)
    app.relaunch({ execPath: installedProgram(), args: process.argv.slice(1) })
  })
}

/**
 * A logout or a closed terminal signals Chromium's helper processes too, and they die. Chromium
 * then cannot start another for the GPU, and after a few tries it would abort this process.
 */
function outliveHelpers() {
  app.commandLine.appendSwitch('disable-gpu-process-crash-limit')
}

/** For when the profile is closed. No handler runs while the box shows, so a signal must kill. */
function showLastError(title: string, text: string) {
  for (const signal of SIGNALS) process.removeAllListeners(signal)
  dialog.showErrorBox(title, text)
}

/** Tells a launcher in a terminal that Electron runs here, whatever ends it later. */
function sayStarted() {
  if (process.env[STARTED.variable]) process.stderr.write(`${STARTED.line}\n`)
  delete process.env[STARTED.variable]
}

/** Chromium's own switches share the command line, so unknown ones pass. */
function readArguments(argv: string[]) {
  const { values } = parseArgs({
    args: argv.slice(1),
    options: {
      profile: { type: 'string' },
      sandbox: { type: 'boolean' },
      'at-login': { type: 'boolean' },
    },
    strict: false,
  })
  return {
    profileDir: typeof values.profile === 'string' ? resolve(values.profile) : defaultProfileDir(),
    wish: { sandbox: values.sandbox === true },
    atLogin: values['at-login'] === true,
  }
}

/** Returns false if another desktop app has the profile. It has then been passed the wish. */
function prepareBeforeReady(profileDir: string, wish: Wish): boolean {
  const browserData = join(profileDir, 'chromium')
  mkdirSync(browserData, { recursive: true, mode: 0o700 })
  // Electron keys its single-instance lock by `userData`, so the path is set first.
  app.setPath('userData', profileDir)
  app.setPath('sessionData', browserData)
  if (!app.requestSingleInstanceLock(wish)) return false

  if (process.platform === 'win32') {
    // Unpackaged, there is no Start menu shortcut that carries the id.
    app.setAppUserModelId(app.isPackaged ? APP_ID : process.execPath)
  }
  // An AppImage passes this switch where the system allows no sandbox, and could not start with one.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox()
  registerAppScheme()
  keepPrivate()
  chooseGtkTheme(openSettings(profileDir))
  // With a listener here Electron outlives its last window, and the tray keeps watch.
  app.on('window-all-closed', () => {})
  return true
}

async function claimAndOpen(
  { profileDir, wish, ...start }: ReturnType<typeof readArguments>,
  paths: BuildPaths,
): Promise<Desktop | undefined> {
  // macOS passes a login item no arguments.
  const atLogin =
    start.atLogin || (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin)
  const claim = await claimProfile(profileDir, wish)
  if ('release' in claim) {
    return openDesktop({ profileDir, wish, atLogin, paths, release: claim.release })
  }
  if (claim.owner.address) await shell.openExternal(pageLink(claim.owner.address))
  return undefined
}

const cutShortLater = () => setTimeout(() => app.exit(1), STOP_TIMEOUT_MS)
