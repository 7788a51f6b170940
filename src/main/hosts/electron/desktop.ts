import { app, dialog } from 'electron'
import { createClient } from '../../../shared/contract/client.ts'
import type { BuildPaths } from '../build-paths.ts'
import { answerLaterStarts, type Wish } from '../handover.ts'
import { openProfiles } from '../profiles.ts'
import { answerCalls } from './ipc.ts'
import { installAppMenu } from './menus.ts'
import { createNotifier } from './notifications.ts'
import { openPageSession } from './page-session.ts'
import { electronSurroundings } from './surroundings.ts'
import { createTray } from './tray.ts'
import { createConsoleWindow } from './window.ts'

export interface Desktop {
  /** Answers a later start: brings up the window, on the sandbox if that was asked for. */
  greet: (wish: Wish) => Promise<void>
  finishPayments: () => Promise<void>
  close: () => Promise<void>
}

interface DesktopOptions {
  profileDir: string
  wish: Wish
  paths: BuildPaths
  /** Gives up the profile's lock. */
  release: () => void
}

/** Runs the core of a profile that this process has claimed, behind a window and a tray icon. */
export async function openDesktop(options: DesktopOptions): Promise<Desktop> {
  const { profileDir, wish, paths } = options
  await using undo = new AsyncDisposableStack()
  undo.defer(options.release)

  const surroundings = electronSurroundings(profileDir, paths.sandbox)
  const window = createConsoleWindow({
    session: openPageSession(paths.renderer),
    settings: surroundings.settings,
    paths,
  })
  const profiles = await openProfiles({ ...surroundings, notify: createNotifier(window, paths) })
  undo.defer(profiles.close)
  process.on('unhandledRejection', (error) => {
    profiles.log.error('Background work failed', { error })
  })

  const call = createClient(profiles)
  async function grant({ sandbox }: Wish) {
    if (sandbox) await call('sandbox.enter', {})
    window.show()
  }

  answerCalls(profiles, window.owns)
  undo.defer(profiles.subscribe(window.send))
  installAppMenu()
  await grant(wish)
  undo.defer(createTray({ profiles, show: window.show, resources: paths.resources }))
  app.on('activate', () => window.show())
  undo.defer(
    await answerLaterStarts(profileDir, (later) => grant(later).then(() => null), profiles),
  )

  const running = undo.move()
  return {
    greet: (later) =>
      grant(later).catch(({ message }: Error) => {
        void dialog.showMessageBox({ type: 'error', message })
      }),
    finishPayments: profiles.finishPayments,
    close: () => running.disposeAsync(),
  }
}
