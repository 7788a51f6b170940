import type { DesktopChange, DesktopPreferences } from '../shared/contract/desktop.ts'
import type { Notice } from '../shared/contract/events.ts'

/** The OS keychain. Any call may fail or never return: it can be missing, locked or prompting. */
export interface Keychain {
  get: (name: string) => Promise<string | null>
  set: (name: string, secret: string) => Promise<void>
  delete: (name: string) => Promise<void>
}

/** Preferences only. Data belongs in the database and secrets in the vault. */
export interface SettingsStore {
  read: () => Record<string, unknown>
  write: (changes: Record<string, unknown>) => void
}

/** A file on disk to PUT at an address, with no credentials and no redirect followed. */
export interface FileUpload {
  url: string
  path: string
  type: string
  size: number
  signal: AbortSignal
  onProgress: (sent: number) => void
}

/** How the desktop app starts and closes. */
export interface DesktopControls {
  read: () => DesktopPreferences
  write: (change: DesktopChange) => void
}

/** All that the core needs from the process around it. */
export interface Host {
  profileDir: string
  settings: SettingsStore
  keychain: Keychain
  fetch: (url: string, init: RequestInit) => Promise<Response>
  /** Streams the file, which `fetch` would hold in memory. Resolves to the reply's status. */
  upload: (file: FileUpload) => Promise<number>
  notify: (notice: Notice) => void
  openLink: (url: string) => Promise<void>
  /** Asks where to save a file; null if the operator declines. Absent where a browser downloads. */
  chooseSavePath?: (name: string) => Promise<string | null>
  /** Absent where there is no window. */
  desktop?: DesktopControls
  /** Without it, the webhook listener follows the operator's settings alone. */
  ingress?: { alwaysOn: boolean; freePort: boolean }
  /** Open for one command: it does what it is asked, and does not poll, listen or keep watch. */
  brief?: boolean
  /** Calls back when the computer wakes from sleep. Returns a way to stop. */
  onResume: (listener: () => void) => () => void
}
