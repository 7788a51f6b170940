// Where an installer's program starts: as the desktop app, or on Linux as the `placard` command.
import { fileURLToPath } from 'node:url'
import { readHeadlessArguments } from './hosts/headless.ts'

const headless =
  process.platform === 'linux' ? readHeadlessArguments(process.argv.slice(1)) : undefined
const bundle = new URL(`${headless?.entry ?? 'index'}.js`, import.meta.url)

/** Ends as Node does. Electron would carry on, or wait for a click on an error box. */
function crash(error: unknown) {
  process.stderr.write(`${error instanceof Error ? error.stack : String(error)}\n`)
  process.exit(1)
}

if (headless) {
  process.argv = [process.execPath, fileURLToPath(bundle), ...headless.args]
  process.on('uncaughtException', crash).on('unhandledRejection', crash)
  // Older Electrons' Node would warn at every command that its SQLite is experimental.
  process.removeAllListeners('warning')
  await import(bundle.href).catch(crash)
  // Electron starts Chromium once this module has loaded. Until then it needs no display, and leaves
  // signals to Node. Both entries end with `process.exit`.
  await new Promise(() => {})
} else {
  await import(bundle.href)
}
