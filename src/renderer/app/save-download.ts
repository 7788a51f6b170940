import type { Download } from '../../shared/contract/files.ts'
import { call } from './bridge.ts'

/** Saves through the desktop app's dialog, or as the browser's download. False if cancelled. */
export async function saveDownload({ name, path }: Download): Promise<boolean> {
  if (window.placard) return (await call('files.save', { path })).saved
  Object.assign(document.createElement('a'), { href: path, download: name }).click()
  return true
}
