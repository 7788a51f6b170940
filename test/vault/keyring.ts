import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { scratchFolder } from '../support/console.ts'

/** The session lasts until its input closes, so it cannot outlive the test. */
const SESSION = `printf scratch | gnome-keyring-daemon --unlock --components=secrets >/dev/null
echo "$DBUS_SESSION_BUS_ADDRESS"
cat >/dev/null`

export const hasKeyring = () =>
  ['dbus-run-session', 'gnome-keyring-daemon'].every(
    (program) => spawnSync(program, ['--version']).status === 0,
  )

/** A real gnome-keyring on a bus and in a home of its own, far from the developer's. */
export async function startKeyring() {
  const home = scratchFolder()
  const session = spawn('dbus-run-session', ['--', 'sh', '-c', SESSION], {
    env: { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home },
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  const ended = once(session, 'exit')
  const address = once(createInterface(session.stdout), 'line')
  const [bus] = await Promise.race([address, ended.then(() => [])])
  if (!bus) throw new Error('dbus-run-session ended before the keyring was ready.')
  return {
    env: { DBUS_SESSION_BUS_ADDRESS: String(bus) },
    async stop() {
      session.stdin.end()
      await ended
      rmSync(home, { recursive: true, force: true })
    },
  }
}
