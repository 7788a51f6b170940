import { join } from 'node:path'
import { app, dialog, net, powerMonitor, shell, utilityProcess } from 'electron'
import Store from 'electron-store'
import { chooseKeychain } from '../keychain-choice.ts'
import type { Surroundings } from '../profiles.ts'
import type { SandboxChild } from '../sandbox/process.ts'
import { settingsIn, settingsOptions } from '../settings.ts'
import { upload } from './upload.ts'

export function electronSurroundings(
  profileDir: string,
  sandboxEntry: string,
): Omit<Surroundings, 'notify'> {
  return {
    profileDir,
    settings: settingsIn(new Store(settingsOptions(profileDir))),
    keychain: chooseKeychain(),
    // Chromium's network stack knows the system's proxies and certificates; Node's does not.
    fetch: (url, init) => net.fetch(url, init),
    upload,
    openLink: (url) => shell.openExternal(url),
    async chooseSavePath(name) {
      const defaultPath = join(app.getPath('downloads'), name)
      const { canceled, filePath } = await dialog.showSaveDialog({
        defaultPath,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return canceled ? null : filePath
    },
    onResume(listener) {
      powerMonitor.on('resume', listener)
      return () => powerMonitor.off('resume', listener)
    },
    spawnSandbox: (args) => forkSandbox(sandboxEntry, args),
  }
}

/** A utility process, because `child_process.fork` needs the RunAsNode fuse. */
function forkSandbox(entry: string, args: string[]): SandboxChild {
  const child = utilityProcess.fork(entry, args, { stdio: 'pipe', serviceName: 'Placard sandbox' })
  return {
    stdout: child.stdout,
    stderr: child.stderr,
    exited: new Promise((resolve) => child.once('exit', resolve)),
    kill() {
      // It cannot be killed until it has spawned.
      if (!child.kill()) child.once('spawn', () => child.kill())
    },
  }
}
