import { createHash } from 'node:crypto'
import { join, sep } from 'node:path'
import { app } from 'electron'
import { PlacardError } from '../../../shared/errors.ts'
import { defaultProfileDir } from '../profile-dir.ts'
import { APP_ID } from './app-id.ts'
import { autostartEntry, type LoginItem } from './autostart.ts'

/** The system holds this setting, not the profile, so it is never out of step with the system's list. */
export function loginItemOf(profileDir: string): LoginItem {
  const usual = profileDir === defaultProfileDir()
  if (process.platform === 'darwin') return macLoginItem(app.isPackaged && usual)

  const args = [
    ...(app.isPackaged ? [] : [app.getAppPath()]),
    ...(usual ? [] : ['--profile', profileDir]),
    '--at-login',
  ]
  if (process.platform === 'win32') return windowsLoginItem(args)

  const digest = createHash('sha256').update(profileDir).digest('hex').slice(0, 8)
  const name = usual ? `${APP_ID}.desktop` : `${APP_ID}-${digest}.desktop`
  return autostartEntry(join(app.getPath('appData'), 'autostart', name), [
    installedProgram(),
    ...args,
  ])
}

/** Each version of an AppImage is another file, and the entry must name this one. */
export function renewLoginItem(profileDir: string): void {
  if (process.platform !== 'linux' || !app.isPackaged) return
  const item = loginItemOf(profileDir)
  if (item.read() === 'on') item.write(true)
}

/**
 * An AppImage runs from a mount that is gone once it quits. Its variables are inherited, so
 * they may describe some other app that started this one.
 */
export function installedProgram(): string {
  const { APPIMAGE, APPDIR } = process.env
  const mounted = APPIMAGE && APPDIR && process.execPath.startsWith(join(APPDIR, sep))
  return mounted ? APPIMAGE : process.execPath
}

/** macOS starts the bundle with no arguments, which can name neither a checkout nor a profile. */
function macLoginItem(available: boolean): LoginItem {
  return {
    read() {
      if (!available) return 'unavailable'
      const { status } = app.getLoginItemSettings()
      if (status === 'requires-approval') return 'needs_approval'
      return status === 'enabled' ? 'on' : 'off'
    },
    write(openAtLogin) {
      if (available) return app.setLoginItemSettings({ openAtLogin })
      const message = 'macOS can start only the installed app, on its usual profile, at login.'
      throw new PlacardError('unsupported', message)
    },
  }
}

/** Electron quotes each argument itself, although its manual says to. */
function windowsLoginItem(args: string[]): LoginItem {
  // It reads this as a command line, so a bare path would end at the space in "Program Files".
  const path = `"${process.execPath}"`
  return {
    read() {
      // It reads as off unless asked with the arguments it was set with.
      const { openAtLogin, executableWillLaunchAtLogin } = app.getLoginItemSettings({ path, args })
      if (!openAtLogin) return 'off'
      return executableWillLaunchAtLogin ? 'on' : 'needs_approval'
    },
    write: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, args }),
  }
}
