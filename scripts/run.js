import { spawn } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])

/**
 * Runs a program to its end and resolves with whether it succeeded. A signal to this process
 * reaches the program once, and this process then ends with it.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<boolean>}
 */
export async function run(program, args, options = {}) {
  const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit', ...options })
  let interrupted = false
  const forward = (/** @type {NodeJS.Signals} */ signal) => {
    // A terminal's Ctrl+C has reached the program too, and many die at a second one.
    const hasIt = signal === 'SIGINT' && process.stdin.isTTY
    if (!interrupted && !hasIt) child.kill(signal)
    interrupted = true
  }
  for (const signal of SIGNALS) process.on(signal, forward)
  /** @type {boolean} */
  const succeeded = await new Promise((resolve) => {
    child.on('error', () => resolve(false)).on('exit', (code) => resolve(code === 0))
  })
  for (const signal of SIGNALS) process.off(signal, forward)
  if (interrupted) process.exit(succeeded ? 0 : 130)
  return succeeded
}

/**
 * Runs a script under the Node 24 in node_modules, whichever Node is running this one.
 * @param {string} script Relative to node_modules.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export function runTool(script, args, options = {}) {
  const modules = join(ROOT, 'node_modules')
  const folder = join(modules, 'node', 'bin')
  const env = { ...process.env, PATH: `${folder}${delimiter}${process.env.PATH}` }
  const node = join(folder, process.platform === 'win32' ? 'node.exe' : 'node')
  return run(node, [join(modules, script), ...args], { env, ...options })
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message)
  process.exit(1)
}
