// `npm start`. It runs before anything is installed, so it needs only Node 20 and no packages.
import { parseArgs } from 'node:util'
import { runDesktopApp } from '../bin/run-desktop.js'
import { findElectron, hasDisplay } from './electron-binary.js'
import { build, buildIsStale, ensurePackages } from './prepare.js'
import { ROOT, runTool } from './run.js'

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000

const args = process.argv.slice(2)

/** Runs the desktop app to its exit code, or resolves with the reason that it cannot run. */
async function runDesktop() {
  if (!hasDisplay()) return 'There is no display.'
  if (!findElectron()) {
    console.error('Downloading Electron…')
    await runTool('electron/install.js', [], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS })
  }
  const electron = findElectron()
  if (!electron) return 'Electron could not be downloaded (`npx install-electron` shows why).'
  return runDesktopApp(electron, [ROOT, ...args])
}

/** The arguments that `placard serve` shares with the app. The rest are Chromium's switches. */
function sharedArguments() {
  const options = /** @type {const} */ ({
    profile: { type: 'string' },
    'passphrase-file': { type: 'string' },
    sandbox: { type: 'boolean' },
    open: { type: 'boolean' },
  })
  return Object.entries(parseArgs({ args, options, strict: false }).values)
    .filter(([name]) => name in options)
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`))
}

await ensurePackages()
if (buildIsStale()) await build()

// npm runs scripts in the project's folder, but a relative --profile means the caller's.
process.chdir(process.env.INIT_CWD ?? '.')

if (args.some((arg) => /^(-h$|--(help|json|port)\b)/.test(arg))) {
  process.argv.splice(2, 0, 'serve')
} else {
  const outcome = await runDesktop()
  if (typeof outcome === 'number') process.exit(outcome)
  const fallback = ['--instead-of-desktop', outcome, ...(hasDisplay() ? ['--open'] : [])]
  process.argv.splice(2, Infinity, 'serve', ...sharedArguments(), ...fallback)
}
await import('../bin/placard.js')
