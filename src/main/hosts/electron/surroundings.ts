import { powerMonitor, shell, utilityProcess } from 'electron'
import type { DesktopControls, SettingsStore } from '../../host.ts'
import { chooseKeychain } from '../keychain-choice.ts'
import type { Surroundings } from '../profiles.ts'
import type { SandboxChild } from '../sandbox/process.ts'
import type { BuildPaths } from '../build-paths.ts'
import type { UpdateSource } from '../updates.ts'
import { openNetwork } from './network.ts'
import { createNotifier } from './notifications.ts'
import { chooseSavePath } from './save-dialog.ts'
import type { ConsoleWindow } from './window.ts'

interface SurroundingsOptions {
  profileDir: string
  settings: SettingsStore
  desktop: DesktopControls
  updates: UpdateSource | undefined
  window: ConsoleWindow
  paths: BuildPaths
}

export function electronSurroundings({
  window,
  paths,
  ...host
}: SurroundingsOptions): Surroundings {
  return {
    ...host,
    keychain: chooseKeychain(),
    ...openNetwork(),
    notify: createNotifier(window, paths),
    openLink: (url) => shell.openExternal(url),
    chooseSavePath: (name) => chooseSavePath(window, name),
    onResume(listener) {
      powerMonitor.on('resume', listener)
      return () => powerMonitor.off('resume', listener)
    },
    spawnSandbox: (args) => forkSandbox(paths.sandbox, args),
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
