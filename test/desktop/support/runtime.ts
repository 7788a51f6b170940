import { test } from 'vitest'
import { findElectron } from '../../../scripts/electron-binary.js'
import { findOnPath } from '../../../scripts/find-program.js'

const PROGRAMS = [
  'Xvfb',
  'dbus-daemon',
  'gnome-keyring-daemon',
  'openbox',
  'dunst',
  'gtk-sni-tray-standalone',
  'xdotool',
]

/** An installed Placard to test in place of this checkout. */
export const INSTALLED = process.env.PLACARD_DESKTOP_PROGRAM

function findObstacle() {
  if (process.platform !== 'linux') return 'they run a Linux desktop'
  if (!INSTALLED && !findElectron()) {
    return 'there is no Electron: run `npx install-electron`, or set ELECTRON_OVERRIDE_DIST_PATH'
  }
  const missing = PROGRAMS.filter((program) => !findOnPath(program))
  return missing.length > 0 ? `${missing.join(', ')} must be installed; \`npm test\` does it` : null
}

const obstacle = findObstacle()
if (obstacle && process.env.PLACARD_REQUIRE_ELECTRON) {
  throw new Error(`The desktop tests are required, but ${obstacle}.`)
}

export const hasDesktop = !obstacle

/** `test`, skipped with the reason where real Electron cannot run. */
export const desktopTest = (name: string, run: () => unknown, timeout = 180_000) =>
  test(name, { timeout }, async ({ skip }) => {
    skip(!hasDesktop, `The desktop tests are skipped because ${obstacle}.`)
    await run()
  })
