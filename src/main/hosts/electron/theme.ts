import { app, nativeTheme } from 'electron'
import { settings as appSettings } from '../../../shared/contract/app.ts'
import type { SettingsStore } from '../../host.ts'

const GTK_THEMES = { light: 'Adwaita', dark: 'Adwaita:dark' }

const chosenTheme = (settings: SettingsStore) => appSettings.parse(settings.read()).theme

/** Gives menus, dialogs and the title bar the page's theme, except on Linux. */
export function applyTheme(settings: SettingsStore): void {
  const theme = chosenTheme(settings)
  const source = theme === 'auto' ? 'system' : theme
  if (nativeTheme.themeSource !== source) nativeTheme.themeSource = source
}

/** On Linux they are drawn by GTK, which can be given a theme only before the app is ready. */
export function chooseGtkTheme(settings: SettingsStore): void {
  if (process.platform !== 'linux' || process.env.GTK_THEME) return
  const theme = chosenTheme(settings)
  if (theme === 'auto') return
  process.env.GTK_THEME = GTK_THEMES[theme]
  // A browser that Placard opens must not inherit it.
  app.once('ready', () => delete process.env.GTK_THEME)
}
