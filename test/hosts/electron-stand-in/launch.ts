import { createRequire, registerHooks } from 'node:module'
import { join } from 'node:path'
import { vi } from 'vitest'
import { ROOT } from '../../support/console.ts'
import { createElectron, type StandInOptions } from './module.ts'

const MODULE_URL = 'stand-in:electron'

/** Runs the built main bundle in this process, which can be done once in a test file. */
export function launchBuiltApp(args: string[], options?: StandInOptions) {
  const standIn = createElectron(options)
  globalThis['standInElectron'] = standIn.electron
  const source = `
    export default globalThis.standInElectron
    export const { ${Object.keys(standIn.electron).join(', ')} } = globalThis.standInElectron`
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url: MODULE_URL, shortCircuit: true } : next(name, context),
    load: (url, context, next) =>
      url === MODULE_URL ? { format: 'module', source, shortCircuit: true } : next(url, context),
  })

  vi.stubEnv('PLACARD_KEYCHAIN', 'off')
  vi.stubEnv('PLACARD_SANDBOX_ARGS', '--still')
  process.argv = ['electron', '--a-chromium-switch', ROOT, ...args]
  // `require` refuses a module with a top-level await, which is what would hang Electron.
  createRequire(import.meta.url)(join(ROOT, 'out', 'main', 'index.js'))
  standIn.becomeReady()
  return standIn
}
