import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { findElectronIn, hasDisplay } from '../../../../bin/find-electron.js'
import { runDesktopApp } from '../../../../bin/run-desktop.js'
import type { BuildPaths } from '../build-paths.ts'
import { isInstalledCommand } from '../headless.ts'
import { runInTerminal, type TerminalOptions } from '../node/terminal.ts'
import type { Context } from './session.ts'

/** `placard`: the desktop app where it can run, and otherwise the Node host. */
export async function runOpen(context: Context, options: TerminalOptions, paths: BuildPaths) {
  // The desktop app has no address to give to a script.
  if (options.json) return runInTerminal(options, paths)
  const outcome = await runDesktop(context, options, dirname(paths.resources))
  if (typeof outcome === 'number') return outcome
  return runInTerminal({ ...options, open: hasDisplay(), insteadOfDesktop: outcome }, paths)
}

/** Runs the desktop app to its exit code, or resolves with the reason that it cannot run. */
async function runDesktop({ profileDir }: Context, { sandbox }: TerminalOptions, root: string) {
  if (!hasDisplay()) return 'There is no display.'
  const args = ['--profile', profileDir, ...(sandbox ? ['--sandbox'] : [])]
  if (isInstalledCommand) return runDesktopApp(process.execPath, args)
  const electron = findElectron()
  if (!electron) return 'Electron is not installed here.'
  return runDesktopApp(electron, [root, ...args])
}

function findElectron(): string | undefined {
  try {
    return findElectronIn(dirname(createRequire(import.meta.url).resolve('electron/package.json')))
  } catch {
    return undefined
  }
}
