import { spawnSync } from 'node:child_process'
import { findChromium, findOnPath } from './find-program.js'
import { fail, run } from './run.js'

function hasLibsecret() {
  const libraries = spawnSync(findOnPath('ldconfig') ?? '/sbin/ldconfig', ['-p'])
  return String(libraries.stdout).includes('libsecret-1.so.0')
}

/** By their Debian names. */
function missingPackages() {
  const linux = process.platform === 'linux'
  const present = {
    // Chromium without its window, which runs the tests a fifth faster.
    'chromium-headless-shell': findChromium(),
    'gnome-keyring': !linux || findOnPath('gnome-keyring-daemon'),
    dbus: !linux || findOnPath('dbus-run-session'),
    'libsecret-1-0': !linux || hasLibsecret(),
  }
  return Object.entries(present).flatMap(([name, found]) => (found ? [] : [name]))
}

/** Installs the browser and keyring that tests use, if that takes no password; else says how. */
export async function ensureSystemPackages() {
  const missing = missingPackages()
  if (missing.length === 0) return
  const names = missing.join(', ')
  if (process.platform !== 'linux') fail('The tests need Chrome or Chromium. Install either.')

  const install = ['install', '-y', '--no-install-recommends', ...missing]
  const root = process.getuid?.() === 0
  if (findOnPath('apt-get') && (root || spawnSync('sudo', ['-n', 'true']).status === 0)) {
    console.error(`Installing ${names}…`)
    const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
    for (const step of [['update'], install]) {
      await (root ? run('env', [...apt, ...step]) : run('sudo', ['-n', 'env', ...apt, ...step]))
    }
    if (missingPackages().length === 0) return
  }
  fail(
    `The tests need ${names}. On Debian, run this and then \`npm test\` again:\n\n` +
      `  sudo apt-get update && sudo apt-get ${install.join(' ')}\n`,
  )
}
