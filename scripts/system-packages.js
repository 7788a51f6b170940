import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { askForRoot } from './as-root.js'
import { findElectron } from './electron-binary.js'
import { findChromium, findOnPath } from './find-program.js'
import { fail, run } from './run.js'

/** The first has no window, and runs the browser tests a fifth faster. Ubuntu has only the last. */
const CHROMIUM = 'chromium-headless-shell | chromium | chromium-browser'

/** By their Debian names. Of `a | b`, either will do. */
function missingPackages() {
  const libraries = String(spawnSync(findOnPath('ldconfig') ?? '/sbin/ldconfig', ['-p']).stdout)
  const forEveryRun = {
    [CHROMIUM]: findChromium(),
    'gnome-keyring': findOnPath('gnome-keyring-daemon'),
    dbus: findOnPath('dbus-run-session'),
    'libsecret-1-0': libraries.includes('libsecret-1.so.0'),
  }
  const forTheDesktop = {
    xvfb: findOnPath('Xvfb'),
    openbox: findOnPath('openbox'),
    dunst: findOnPath('dunst'),
    xdotool: findOnPath('xdotool'),
    'haskell-gtk-sni-tray-utils': findOnPath('gtk-sni-tray-standalone'),
    procps: findOnPath('ps'),
    binutils: findOnPath('readelf'),
    gcr: existsSync('/usr/libexec/gcr-prompter'),
    'libgtk-3-0t64 | libgtk-3-0': libraries.includes('libgtk-3.so.0'),
    'libasound2t64 | libasound2': libraries.includes('libasound.so.2'),
    libnss3: libraries.includes('libnss3.so'),
    libgbm1: libraries.includes('libgbm.so.1'),
    libnotify4: libraries.includes('libnotify.so.4'),
  }
  const present = { ...forEveryRun, ...(findElectron() ? forTheDesktop : {}) }
  return Object.entries(present).flatMap(([name, found]) => (found ? [] : [name]))
}

/** Installs the browser, keyring and desktop that tests use, or else says how to. */
export async function ensureSystemPackages() {
  if (process.platform !== 'linux') {
    return findChromium() ? undefined : fail('The tests need Chrome or Chromium. Install either.')
  }
  const missing = missingPackages()
  if (missing.length === 0) return
  console.error(`The tests need these system packages: ${missing.join(', ')}.`)

  const satisfy = ['satisfy', '-y', '--no-install-recommends', '--no-remove']
  const [program, ...asRoot] =
    (findOnPath('apt-get') && (await askForRoot('install them with apt-get'))) || []
  if (program) {
    console.error('Installing them with apt-get…')
    for (const step of [['update'], [...satisfy, ...missing]]) {
      await run(program, [...asRoot, 'apt-get', '-qq', ...step])
    }
    if (missingPackages().length === 0) return
  }
  fail(
    'On Debian, run this and then try again:\n\n' +
      `  sudo apt-get update && sudo apt-get ${satisfy.join(' ')} '${missing.join(', ')}'\n`,
  )
}
