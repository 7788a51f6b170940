import { join } from 'node:path'
import { app, shell } from 'electron'
import Store from 'electron-store'
import { createClient } from '../../../shared/contract/client.ts'
import type { BuildPaths } from '../build-paths.ts'
import { answerLaterStarts, type Wish } from '../handover.ts'
import { openProfiles } from '../profiles.ts'
import { settingsIn, settingsOptions } from '../settings.ts'
import { answerCalls } from './ipc.ts'
import { renewLoginItem } from './login-item.ts'
import { installAppMenu } from './menus.ts'
import { openPageSession } from './page-session.ts'
import { closesToTray, createDesktopControls } from './preferences.ts'
import { guardQuit } from './quit-guard.ts'
import { electronSurroundings } from './surroundings.ts'
import { createTray } from './tray.ts'
import { type ConsoleWindow, createConsoleWindow } from './window.ts'

export interface Desktop {
  /** Answers a later start: brings up the window, on the sandbox if that was asked for. */
  greet: (wish: Wish) => Promise<void>
  finishPayments: () => Promise<void>
  close: () => Promise<void>
}

interface DesktopOptions {
  profileDir: string
  wish: Wish
  /** Started by the system, not by the operator. */
  atLogin: boolean
  paths: BuildPaths
  /** Gives up the profile's lock. */
  release: () => void
}

/** Runs the core of a profile that this process has claimed, behind a window and a tray icon. */
export async function openDesktop(options: DesktopOptions): Promise<Desktop> {
  const { profileDir, wish, atLogin, paths } = options
  await using undo = new AsyncDisposableStack()
  undo.defer(options.release)

  const settings = settingsIn(new Store(settingsOptions(profileDir)))
  const desktop = createDesktopControls(settings, profileDir)
  const window: ConsoleWindow = createConsoleWindow({
    session: openPageSession(paths.renderer),
    settings,
    paths,
    report: (message, fields) => profiles.log.error(message, fields),
  })
  const profiles = await openProfiles(
    electronSurroundings({ profileDir, settings, desktop, window, paths }),
  )
  undo.defer(profiles.close)
  const report = (error: unknown) => profiles.log.error('Background work failed', { error })
  process.on('unhandledRejection', report)
  // Electron's own answer is an error box, which holds up polling and payments until dismissed.
  process.on('uncaughtException', report)
  try {
    renewLoginItem(profileDir)
  } catch (error) {
    report(error)
  }

  const call = createClient(profiles)
  async function grant({ sandbox }: Wish) {
    if (sandbox) await call('sandbox.enter', {})
    window.show()
  }

  answerCalls(profiles, window.owns)
  undo.defer(profiles.subscribe(window.send))
  installAppMenu({
    show: window.show,
    showLogs: () => void shell.openPath(join(profileDir, 'logs')),
  })
  if (!atLogin || !closesToTray(settings)) await grant(wish)
  undo.defer(createTray({ profiles, show: window.show, resources: paths.resources, report }))
  app.on('activate', () => window.show())
  undo.defer(
    await answerLaterStarts(profileDir, (later) => grant(later).then(() => null), profiles),
  )
  guardQuit({
    window,
    report,
    async openProfiles() {
      const { active } = await call('sandbox.status', {})
      return active ? [call, createClient({ call: profiles.callReal })] : [call]
    },
  })

  const running = undo.move()
  return {
    greet: (later) =>
      grant(later).catch(({ message }: Error) => {
        void window.ask({ type: 'error', message })
      }),
    finishPayments: profiles.finishPayments,
    close: () => running.disposeAsync(),
  }
}
