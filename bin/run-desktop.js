// Shared by `npm start` and `placard`. The first runs it before anything is built, under Node 20.
import { spawn } from 'node:child_process'
import { dirname, join } from 'node:path'

/** The app prints this once Electron is running, if this variable is set to ask for it. */
export const STARTED = { variable: 'PLACARD_SAY_STARTED', line: 'Ctrl+C stops Placard.' }

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])
const KEPT_OUTPUT = 8000

/**
 * Runs the desktop app in this terminal, to its end.
 * @param {string} electron
 * @param {string[]} args
 * @returns {Promise<number | string>} Its exit code, or the reason that Electron did not start.
 */
export async function runDesktopApp(electron, args) {
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [STARTED.variable]: '1' }
  const app = spawn(electron, args, { stdio: ['inherit', 'inherit', 'pipe'], env })
  let output = ''
  let started = false
  app.stderr.on('data', (/** @type {Buffer} */ chunk) => {
    output = output.slice(-KEPT_OUTPUT) + chunk.toString()
    started ||= output.includes(STARTED.line)
    process.stderr.write(chunk)
  })

  let stopped = false
  function stop() {
    // Ctrl+C has reached the app already, and it takes one more request as the same one. On
    // Windows there are no signals to send: this would kill it outright.
    if (process.platform !== 'win32') app.kill('SIGTERM')
    stopped = true
  }
  for (const signal of SIGNALS) process.on(signal, stop)
  /** @type {number | null} */
  const code = await new Promise((ended) => {
    app.on('error', () => ended(null))
    // The last words may follow the exit, and a restarted app may keep the pipe open for good.
    app.on('close', ended).on('exit', (exitCode) => setTimeout(ended, 500, exitCode).unref())
  })
  for (const signal of SIGNALS) process.off(signal, stop)

  stopped ||= SIGNALS.some((signal) => signal === app.signalCode)
  if (code === 0 || (stopped && !started)) return 0
  return started ? (code ?? 1) : explainFailure(electron, output)
}

/**
 * @param {string} electron
 * @param {string} output What Electron printed.
 */
export function explainFailure(electron, output) {
  if (output.includes('Running as root without --no-sandbox')) {
    return 'Electron does not start as root. Start Placard as an ordinary user.'
  }
  if (/SUID sandbox helper|No usable sandbox/.test(output)) {
    const helper = `'${join(dirname(electron), 'chrome-sandbox').replaceAll("'", String.raw`'\''`)}'`
    return [
      'Electron did not start, because this system does not let it set up its sandbox, as Ubuntu 24.04 does not.',
      'To get the desktop app, install Placard’s .deb, or run this once:',
      '',
      `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
      '',
    ].join('\n')
  }
  const library = /error while loading shared libraries: (\S+?):/.exec(output)?.[1]
  return library
    ? `Electron did not start, because ${library} is missing. Installing Chromium brings it.`
    : 'Electron did not start.'
}
