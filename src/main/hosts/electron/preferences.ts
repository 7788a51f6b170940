import Store from 'electron-store'
import type { DesktopControls, SettingsStore } from '../../host.ts'
import { settingsIn, settingsOptions } from '../settings.ts'
import { loginItemOf } from './login-item.ts'

const SYSTEMS: Partial<Record<NodeJS.Platform, 'macos' | 'windows'>> = {
  darwin: 'macos',
  win32: 'windows',
}

/** Off on Linux until chosen, because nothing tells an app whether the desktop has a tray. */
export function closesToTray(settings: SettingsStore): boolean {
  const { closeToTray } = settings.read()
  return typeof closeToTray === 'boolean' ? closeToTray : process.platform !== 'linux'
}

/** The preferences of a profile. Each read is from its file, so they can be opened before it is claimed. */
export const openSettings = (profileDir: string) =>
  settingsIn(new Store(settingsOptions(profileDir)))

export function createDesktopControls(
  settings: SettingsStore,
  profileDir: string,
): DesktopControls {
  return {
    read: () => ({
      system: SYSTEMS[process.platform] ?? 'linux',
      closeToTray: closesToTray(settings),
      startAtLogin: loginItemOf(profileDir).read(),
    }),
    write({ closeToTray, startAtLogin }) {
      if (startAtLogin !== undefined) loginItemOf(profileDir).write(startAtLogin)
      if (closeToTray !== undefined) settings.write({ closeToTray })
    },
  }
}
