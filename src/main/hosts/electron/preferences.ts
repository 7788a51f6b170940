import { nativeTheme } from 'electron'
import { settings as appSettings } from '../../../shared/contract/app.ts'
import type { DesktopControls, SettingsStore } from '../../host.ts'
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

/** Gives menus, dialogs and the title bar the theme that the page has. */
export function applyTheme(settings: SettingsStore): void {
  const { theme } = appSettings.parse(settings.read())
  const source = theme === 'auto' ? 'system' : theme
  if (nativeTheme.themeSource !== source) nativeTheme.themeSource = source
}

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
