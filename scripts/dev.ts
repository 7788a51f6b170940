// `npm run dev`: the desktop app on the sandbox. The page reloads in place as it is edited, and the
// app restarts when the main process or the preload is. `electron-vite dev --watch` would start the
// new app while the old one still holds the profile.
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { resolveConfig } from 'electron-vite'
import { build, createServer, type InlineConfig, mergeConfig } from 'vite'
import { findElectron, hasDisplay } from './electron-binary.js'
import { fail, ROOT } from './run.js'

const electron =
  findElectron() ??
  fail('There is no Electron. Run `npx install-electron`, or set ELECTRON_OVERRIDE_DIST_PATH.')
if (!hasDisplay()) fail('There is no display. `npm start -- --sandbox` runs Placard in a browser.')

const { config } = await resolveConfig({ root: ROOT, logLevel: 'warn' }, 'serve', 'development')
const server = await createServer(
  mergeConfig(config?.renderer ?? {}, { server: { host: '127.0.0.1' } }),
)
await server.listen()

let app: ChildProcess | undefined
let lastChange = Promise.resolve()

function startApp() {
  const args = [ROOT, '--sandbox', '--profile', join(ROOT, '.dev-profile')]
  const env = {
    ...process.env,
    ELECTRON_RUN_AS_NODE: undefined,
    ELECTRON_RENDERER_URL: server.resolvedUrls?.local[0],
  }
  app = spawn(electron, [...args, ...process.argv.slice(2)], { stdio: 'inherit', env })
  app.on('exit', (code) => process.exit(code ?? 1))
}

async function stopApp() {
  app?.removeAllListeners('exit')
  if (app?.kill()) await once(app, 'exit')
  app = undefined
}

/** Stops the app, once any earlier change is through, and then does `next`. */
function stopAppAndThen(next: () => void) {
  lastChange = lastChange.then(stopApp).then(next)
}

/** Resolves after the first build that succeeds. Each later one restarts the app. */
function keepBuilt(part: InlineConfig = {}) {
  const built = Promise.withResolvers<void>()
  function writeBundle() {
    built.resolve()
    if (!app) return
    console.error('Rebuilt. Restarting Placard…')
    stopAppAndThen(startApp)
  }
  const watching = { build: { watch: {} }, plugins: [{ name: 'restart', writeBundle }] }
  build(mergeConfig(part, watching)).catch(built.reject)
  return built.promise
}

await Promise.all([keepBuilt(config?.main), keepBuilt(config?.preload)])
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => stopAppAndThen(() => process.exit(0)))
}
startApp()
