import { join } from 'node:path'
import { app, shell } from 'electron'
import { createClient } from '../../../shared/contract/client.ts'
import { PlacardError } from '../../../shared/errors.ts'
import type { BuildPaths } from '../build-paths.ts'
import { answerLaterStarts, type Wish } from '../handover.ts'
import { openProfiles } from '../profiles.ts'
import { answerCalls } from './ipc.ts'
import { renewLoginItem } from './login-item.ts'
import { installAppMenu } from './menus.ts'
import { openPageSession } from './page-session.ts'
import { closesToTray, createDesktopControls, openSettings } from './preferences.ts'
import { manageQuitting } from './quitting.ts'
import { electronSurroundings } from './surroundings.ts'
import { applyTheme } from './theme.ts'
import { createTray } from './tray.ts'
import { describeWork, findUnfinishedWork } from './unfinished-work.ts'
import { findUpdater } from './updater.ts'
import { type ConsoleWindow, createConsoleWindow } from './window.ts'

export interface Desktop {
  /** Answers a later start: brings up the window, on the sandbox if that was asked for. */
  greet: (wish: Wish) => Promise<void>
  /** Quits without asking, once urgent payments have finished. */
  stop: () => void
  /** Resolves once a quit is final, with the installation of an update if that is its purpose. */
  quit: Promise<(() => Promise<never>) | undefined>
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

  const settings = openSettings(profileDir)
  applyTheme(settings)
  const desktop = createDesktopControls(settings, profileDir)
  const window: ConsoleWindow = createConsoleWindow({
    session: openPageSession(paths.renderer),
    settings,
    paths,
    report: (message, fields) => profiles.log.error(message, fields),
  })
  const updater = findUpdater()
  const updates = updater && { ...updater, restart: restartForUpdate }
  const profiles = await openProfiles(
    electronSurroundings({ profileDir, settings, desktop, updates, window, paths }),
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
    // Before the sandbox, which takes long enough for the quit to become final.
    quitting.callOff()
    if (sandbox) await call('sandbox.enter', {})
    window.show()
  }

  async function unfinishedWork() {
    const { active } = await call('sandbox.status', {})
    return findUnfinishedWork(active ? [call, createClient({ call: profiles.callReal })] : [call])
  }
  const { finishPayments } = profiles
  const quitting = manageQuitting({ window, unfinishedWork, finishPayments, report })

  let isUpdating = false
  async function restartForUpdate(): Promise<void> {
    const work = await unfinishedWork()
    if (work.length > 0) {
      const message = `${describeWork(work)} Install the update once that is done.`
      throw new PlacardError('conflict', message)
    }
    isUpdating = true
    // A script that asked gets its answer first.
    setImmediate(quitting.now)
  }

  answerCalls(profiles, window.owns)
  undo.defer(profiles.subscribe(window.send))
  undo.defer(
    profiles.subscribe((event) => {
      const mayBeNew = event.type === 'changed' ? event.topics.includes('settings') : true
      if (mayBeNew) applyTheme(settings)
    }),
  )
  installAppMenu({
    show: window.show,
    showLogs: () => void shell.openPath(join(profileDir, 'logs')),
    icon: join(paths.resources, 'icon.png'),
  })
  if (!atLogin || !closesToTray(settings)) await grant(wish)
  undo.defer(createTray({ profiles, show: window.show, resources: paths.resources, report }))
  app.on('activate', () => window.show())
  undo.defer(
    await answerLaterStarts(profileDir, (later) => grant(later).then(() => null), profiles),
  )

  const running = undo.move()
  return {
    greet: (later) =>
      grant(later).catch(({ message }: Error) => {
        void window.ask({ type: 'error', message })
      }),
    stop: quitting.stop,
    quit: quitting.decided.then(() => (isUpdating ? updater?.install : undefined)),
    close: () => running.disposeAsync(),
  }
}
