import { spawn } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { findElectronIn, hasDisplay } from '../../../../bin/find-electron.js'
import { SECOND } from '../../../shared/time.ts'
import type { BuildPaths } from '../build-paths.ts'
import { runInTerminal, type TerminalOptions } from '../node/terminal.ts'
import { EXIT } from './exit-codes.ts'
import type { Context } from './session.ts'

/** An Electron that fails sooner than this never opened: a missing library, say. */
const OPENING_MS = 20 * SECOND

/** `placard`: the desktop app where it can run, and otherwise the Node host. */
export async function runOpen(context: Context, options: TerminalOptions, paths: BuildPaths) {
  // The desktop app has no address to give to a script.
  if (options.json) return runInTerminal(options, paths)
  const outcome = await runDesktop(context, options, dirname(paths.resources))
  if (typeof outcome === 'number') return outcome
  context.screen.note(`${outcome}, so Placard will run in a browser instead.`)
  return runInTerminal({ ...options, open: hasDisplay() }, paths)
}

/** Runs the desktop app to its exit code, or resolves with the reason that it cannot run. */
async function runDesktop({ profileDir }: Context, { sandbox }: TerminalOptions, root: string) {
  if (!hasDisplay()) return 'There is no display'
  const electron = findElectron()
  if (!electron) return 'Electron is not installed here'

  const startedAt = Date.now()
  const args = [root, '--profile', profileDir, ...(sandbox ? ['--sandbox'] : [])]
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const app = spawn(electron, args, { stdio: 'inherit', env })
  const quit = () => void app.kill()
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']
  for (const signal of signals) process.on(signal, quit)
  const code = await new Promise((resolve) => app.on('error', resolve).on('exit', resolve))
  for (const signal of signals) process.off(signal, quit)
  if (code === 0 || app.killed) return EXIT.ok
  return Date.now() - startedAt > OPENING_MS ? EXIT.failed : 'Electron did not start'
}

function findElectron(): string | undefined {
  try {
    return findElectronIn(dirname(createRequire(import.meta.url).resolve('electron/package.json')))
  } catch {
    return undefined
  }
}
