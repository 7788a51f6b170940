// `npm run try-deb [-- FILE]`: builds the deb, or takes FILE, and really installs it on this system.
// test/installed/deb.test.ts has the steps. This makes sure that nothing stays installed afterwards.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { askForRoot } from './as-root.js'
import { findOnPath } from './find-program.js'
import { buildInstallers } from './packaging/build-installers.ts'
import { APP_DIR, PROGRAM } from './packaging/deb-tree.ts'
import { build, buildIsStale } from './prepare.js'
import { fail, runTool } from './run.js'
import { ensureSystemPackages } from './system-packages.js'

if (!findOnPath('apt-get')) fail('The deb can be tried only on Debian, Ubuntu and their like.')

const query = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', 'placard'])
const isKnown = !['', 'not-installed'].includes(String(query.stdout))
if (isKnown || existsSync(APP_DIR) || existsSync('/usr/bin/placard')) {
  fail('Placard is installed on this system, and the trial would replace it. Try it on another.')
}

await ensureSystemPackages()
const asRoot =
  (await askForRoot('install the placard package, upgrade it and remove it')) ??
  fail('The trial installs a package, so it needs root or your consent to sudo.')

const [given] = process.argv.slice(2)
const deb = given ? resolve(process.env.INIT_CWD ?? '.', given) : await buildDeb()
if (!existsSync(deb)) fail(`There is no file ${deb}.`)
if (String(spawnSync('dpkg-deb', ['--field', deb, 'Package']).stdout).trim() !== 'placard') {
  fail(`${deb} is not a deb of Placard.`)
}

async function buildDeb() {
  if (buildIsStale()) await build()
  const files = await buildInstallers(['deb'])
  return files.find((file) => file.endsWith('.deb')) ?? fail('No deb was built.')
}

process.on('exit', () => {
  const [program, ...args] = [...asRoot, 'dpkg', '--purge', 'placard']
  if (existsSync(APP_DIR)) execFileSync(program, args, { stdio: 'inherit' })
})

Object.assign(process.env, {
  PLACARD_DEB: deb,
  PLACARD_DESKTOP_PROGRAM: PROGRAM,
  PLACARD_REQUIRE_ELECTRON: '1',
  // Chromium has no sandbox for root. Every Debian has this user, so none need be made.
  ...(process.getuid?.() === 0 && { PLACARD_DESKTOP_USER: 'nobody' }),
})
const args = ['run', '--project', 'installed', '--bail', '1', '--reporter', 'verbose']
process.exitCode = (await runTool('vitest/vitest.mjs', args)) ? 0 : 1
