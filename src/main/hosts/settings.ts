import type Conf from 'conf'
import type { SettingsStore } from '../host.ts'

/** For `conf` and electron-store alike, so that both hosts read one file, `config.json`. */
export function settingsOptions(profileDir: string) {
  // The file holds preferences only, which are not worth refusing to start over.
  return { cwd: profileDir, clearInvalidConfig: true, configFileMode: 0o600 }
}

export function settingsIn(store: Pick<Conf, 'store' | 'set'>): SettingsStore {
  return { read: () => store.store, write: (changes) => store.set(changes) }
}
