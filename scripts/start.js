// `npm start`. It runs before anything is installed, so it needs only Node 20 and no packages.
import { findElectron, hasDisplay } from './electron-binary.js'
import { build, buildIsStale, ensurePackages } from './prepare.js'
import { ROOT, run, runTool } from './run.js'

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000

/** An Electron that fails sooner than this never opened: a missing library, say. */
const OPENING_MS = 20_000

const args = process.argv.slice(2)

/** Runs the desktop app to its end, or resolves with the reason that it cannot run. */
async function runDesktop() {
  if (!hasDisplay()) return 'There is no display'
  if (!findElectron()) {
    console.error('Downloading Electron…')
    await runTool('electron/install.js', [], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS })
  }
  const electron = findElectron()
  if (!electron) return 'Electron could not be downloaded (`npx install-electron` shows why)'

  const startedAt = Date.now()
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  if (await run(electron, [ROOT, ...args], { cwd: process.cwd(), env })) process.exit(0)
  if (Date.now() - startedAt > OPENING_MS) process.exit(1)
  return 'Electron did not start'
}

await ensurePackages()
if (buildIsStale()) await build()

// npm runs scripts in the project's folder, but a relative --profile means the caller's.
process.chdir(process.env.INIT_CWD ?? '.')

if (!args.some((arg) => /^(-h$|--(help|json|port)\b)/.test(arg))) {
  console.error(`${await runDesktop()}, so Placard will run in a browser instead.`)
  if (hasDisplay()) args.push('--open')
}
process.argv.splice(2, Infinity, 'serve', ...args)
await import('../bin/placard.js')
