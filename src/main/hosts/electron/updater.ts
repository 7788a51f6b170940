import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { app } from 'electron'
import type { AppUpdater } from 'electron-updater'
import type { UpdateSource } from '../updates.ts'

export interface Updater extends Omit<UpdateSource, 'restart'> {
  /** Installs what was downloaded, and ends this process. The profile must be closed by now. */
  install: () => Promise<never>
}

/** Nothing unless a feed was set at packaging, so that other builds cause no traffic. */
export function findUpdater(): Updater | undefined {
  if (!app.isPackaged || !existsSync(join(process.resourcesPath, 'app-update.yml'))) return
  let loading: Promise<AppUpdater> | undefined
  const updater = () => (loading ??= loadUpdater())

  return {
    async check() {
      const result = await (await updater()).checkForUpdates()
      if (!result) throw new Error('This copy was not installed in a way that can update itself.')
      return result.isUpdateAvailable ? result.updateInfo.version : null
    },
    async download(onProgress) {
      const loaded = await updater()
      const report = ({ percent }: { percent: number }) => onProgress(percent / 100)
      loaded.on('download-progress', report)
      await loaded.downloadUpdate().finally(() => loaded.off('download-progress', report))
    },
    async install() {
      const loaded = await updater()
      // It ends the process by quitting, which nothing need hold back any more.
      app.removeAllListeners('before-quit')
      return new Promise((_never, failed) => {
        loaded.once('error', failed)
        loaded.quitAndInstall(true, true)
      })
    },
  }
}

async function loadUpdater(): Promise<AppUpdater> {
  const { autoUpdater } = (await import('electron-updater')).default
  autoUpdater.autoDownload = false
  autoUpdater.autoInstallOnAppQuit = false
  autoUpdater.disableDifferentialDownload = true
  autoUpdater.disableWebInstaller = true
  autoUpdater.logger = null
  // Otherwise each check would carry an id by which the feed could follow this computer.
  autoUpdater.requestHeaders = { 'x-user-staging-id': 'none' }
  return autoUpdater
}
