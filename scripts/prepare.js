import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fail, ROOT, run, runTool } from './run.js'

const BUILD_INPUTS = [
  'src',
  'bin',
  'electron.vite.config.ts',
  'tsconfig.base.json',
  'package.json',
  'package-lock.json',
]

/** The renderer is built last, so this file marks a finished build. */
const LAST_BUILT = join(ROOT, 'out', 'renderer', 'index.html')

/** Installs the packages in the lock, unless they are there already. */
export async function ensurePackages() {
  if (packagesMatchLock()) return
  console.error('Installing packages. This takes a few minutes, the first time only.')
  // `npm ci` empties node_modules first, and Windows will not delete the Node that is running there.
  const command = process.execPath.startsWith(ROOT) ? ['install', '--no-save'] : ['ci']
  // Under Node 20 npm warns of each package made for the Node 24 that it is about to install.
  const args = [...command, '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']
  const { npm_node_execpath: node, npm_execpath: npm } = process.env
  if (!node || !npm) fail('Run this through npm, as `npm start` or `npm test`.')
  if (!(await run(node, [npm, ...args], { stdio: ['ignore', 2, 2] }))) {
    fail('The packages could not be installed. Mend what npm reports above, and try again.')
  }
}

export async function build() {
  console.error('Building…')
  if (!(await runTool('electron-vite/bin/electron-vite.js', ['build', '--logLevel', 'warn']))) {
    fail('The build failed, for the reason above.')
  }
}

export function buildIsStale() {
  const builtAt = statSync(LAST_BUILT, { throwIfNoEntry: false })?.mtimeMs ?? 0
  return BUILD_INPUTS.some((input) => changedSince(join(ROOT, input), builtAt))
}

/**
 * @param {string} path
 * @param {number} time
 * @returns {boolean}
 */
function changedSince(path, time) {
  const stats = statSync(path)
  if (stats.mtimeMs > time) return true
  return (
    stats.isDirectory() && readdirSync(path).some((name) => changedSince(join(path, name), time))
  )
}

function packagesMatchLock() {
  // npm writes this record only when an install has finished.
  const record = join(ROOT, 'node_modules', '.package-lock.json')
  if (!existsSync(record)) return false
  const installed = packagesIn(record)
  return Object.entries(packagesIn(join(ROOT, 'package-lock.json'))).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  )
}

/** @param {string} lock */
function packagesIn(lock) {
  /** @type {unknown} */
  const parsed = JSON.parse(readFileSync(lock, 'utf8'))
  return /** @type {{ packages: Record<string, { version: string, optional?: true }> }} */ (parsed)
    .packages
}
