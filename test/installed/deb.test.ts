// The life of the deb on this system, in order. `npm run try-deb` runs it, and cleans up after it.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import { afterAll, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { findOnPath } from '../../scripts/find-program.js'
import { APP_DIR, debianVersion, PROGRAM } from '../../scripts/packaging/deb-tree.ts'
import { APP_ID } from '../../src/main/hosts/electron/app-id.ts'
import { type App, startApp } from '../desktop/support/app.ts'
import { setUpDesktop } from '../desktop/support/desktop.ts'
import { CONSOLE } from '../desktop/support/native.ts'
import { until } from '../desktop/support/session.ts'
import { link } from '../support/clicks.ts'
import { ROOT } from '../support/console.ts'
import { PASSPHRASE } from '../support/core.ts'
import * as deb from './package.ts'
import { renderersOf } from './sandboxing.ts'

const DEB = process.env.PLACARD_DEB!
const LONG = { timeout: 600_000 }
const STORED = join(ROOT, 'test', 'formats', 'stored')
const LAUNCHER = `/usr/share/applications/${APP_ID}.desktop`
const APPARMOR = '/etc/apparmor.d/placard-desktop'

/** A server's surroundings: no Node to be found, no display and no keychain. */
const BARE = { PATH: '/nowhere', DISPLAY: undefined, PLACARD_KEYCHAIN: 'off' }

const desktop = setUpDesktop()
const packages = mkdtempSync(join(tmpdir(), 'placard-test-'))
afterAll(() => rmSync(packages, { recursive: true }))

const inHome = (name: string) => join(desktop.session.home, name)
const launcherValue = (key: string) =>
  new RegExp(`^${key}=(.*)$`, 'm').exec(readFileSync(LAUNCHER, 'utf8'))[1]

async function placard(args: string[], input = '') {
  const { child, exited } = desktop.session.run('/usr/bin/placard', args, BARE)
  child.stdin.end(input)
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr)])
  return { code: await exited, stdout, stderr }
}

/** Calls a method through the installed command. */
async function call(profile: string, method: string, input = {}, ...flags: string[]) {
  const args = ['call', method, '-', '--json', '--profile', profile, ...flags]
  const { code, stdout, stderr } = await placard(args, JSON.stringify(input))
  expect(code, stdout + stderr).toBe(0)
  return JSON.parse(stdout)
}

/** As a logout does. */
async function quit(app: Pick<App, 'child' | 'exited'>) {
  app.child.kill('SIGTERM')
  expect(await app.exited).toBe(0)
}

test('it installs, with a launcher, icons, notices and every library declared', LONG, () => {
  deb.install(deb.repackAsEarlier(DEB, packages))
  expect(existsSync(deb.OBSOLETE)).toBe(true)

  const files = deb.installedFiles()
  const icons = files.filter((file) => file.includes(`/apps/${launcherValue('Icon')}.`))
  expect(icons.join()).toMatch(/48x48.*scalable/)
  const notices = readFileSync('/usr/share/doc/placard/THIRD-PARTY-NOTICES.txt.gz')
  for (const name of ['react', 'viem', '@github/keytar', 'litesvm']) {
    expect(String(gunzipSync(notices))).toContain(`\n${name} `)
  }
  expect(readdirSync(`${APP_DIR}/locales`).toSorted()).toEqual(['en-GB.pak', 'en-US.pak'])

  const linked = deb.linkedPackages()
  expect(linked).toEqual(expect.arrayContaining(['libnss3', 'libsecret-1-0']))
  expect(deb.installedField('Depends').split(/[\s,|]+/)).toEqual(expect.arrayContaining(linked))

  // Only AppArmor 4 and later can read the profile, or need it.
  const parser = spawnSync(findOnPath('apparmor_parser') ?? '/sbin/apparmor_parser', ['--version'])
  expect(existsSync(APPARMOR)).toBe(Number(/version (\d+)/.exec(String(parser.stdout))?.[1]) >= 4)
})

test('its launcher opens it for an ordinary user, with Chromium’s sandbox on', async () => {
  const command = [launcherValue('Exec')]
  const app = startApp(desktop.session, { command })
  await link(await app.page(), 'Connect an account').waitFor()
  const [window] = (await desktop.session.tool('xdotool', 'search', '--name', CONSOLE)).split('\n')
  // A desktop matches a window's class to a launcher's name, or to the class that it states.
  const ofItsClass = ['search', '--class', `^(${APP_ID}|${launcherValue('StartupWMClass')})$`]
  expect((await desktop.session.tool('xdotool', ...ofItsClass)).split('\n')).toContain(window)

  const confined = { isRoot: false, hasOwnNamespace: true, hasOwnCallFilter: true }
  expect(new Set(renderersOf(app.child.pid).map((it) => JSON.stringify(it)))).toEqual(
    new Set([JSON.stringify(confined)]),
  )
  await desktop.call('vault.create', { passphrase: PASSPHRASE })
  await quit(app)

  // The same look tells an app with no sandbox apart.
  const open = startApp(desktop.session, { command, args: ['--no-sandbox'] })
  await open.page()
  expect(renderersOf(open.child.pid)).toContainEqual({
    isRoot: false,
    hasOwnNamespace: false,
    hasOwnCallFilter: false,
  })
  await quit(open)
})

test('the program cannot be run as Node', async () => {
  const app = startApp(desktop.session, { env: { ELECTRON_RUN_AS_NODE: '1' } })
  await link(await app.page(), 'Connect an account').waitFor()
  await quit(app)
})

test('`placard` serves the sandbox and pays, with no Node and no display', async () => {
  expect(await placard(['--version'])).toEqual({
    code: 0,
    stdout: `${manifest.version}\n`,
    stderr: '',
  })
  expect(await placard(['frobnicate'])).toMatchObject({ code: 2, stdout: '' })

  const profile = inHome('served')
  const flags = ['--sandbox', '--json', '--port', '0', '--profile', profile]
  const env = { ...BARE, PLACARD_SANDBOX_ARGS: '--still' }
  const server = desktop.session.run('/usr/bin/placard', ['serve', ...flags], env)
  const { url } = JSON.parse(await until(() => /^\{.*\}\n/.exec(server.printed())?.[0]))
  expect(await (await fetch(url)).text()).toContain('<title>Placard</title>')

  const { passphrase } = await call(profile, 'sandbox.status')
  const { rows } = await call(profile, 'wallets.list')
  const { id } = await call(profile, 'payments.quoteSend', {
    walletId: rows.find(({ chain }) => chain === 'evm').id,
    network: 'polygon',
    to: `0x${'b2'.repeat(20)}`,
    token: null,
    amount: '0.01',
  })
  const approval = { id, passphrase, trustPayee: true }
  expect(await call(profile, 'payments.approve', approval)).toMatchObject({ state: 'completed' })

  server.child.kill('SIGTERM')
  expect(await server.exited).toBe(0)
  await expect.poll(() => desktop.session.processesOf(server)).toEqual([])
})

test('an upgrade replaces its files, and opens what each release stored', LONG, async () => {
  const releases = readdirSync(STORED)
  for (const release of releases) {
    const stored = (name: string) => join(inHome(release), name)
    cpSync(join(STORED, release), inHome(release), { recursive: true })
    writeFileSync(stored('placard.db'), gunzipSync(readFileSync(stored('placard.db.gz'))))
    const { user } = desktop.session
    if (user) deb.output('chown', '-R', `${user.uid}:${user.gid}`, inHome(release))
  }

  deb.install(DEB)
  expect(deb.installedField('Version')).toBe(debianVersion(manifest.version))
  expect(existsSync(deb.OBSOLETE)).toBe(false)

  // A command does not poll, so nothing is sent to the stand-ins that these profiles name.
  for (const release of releases) {
    const profile = inHome(release)
    const expected = JSON.parse(readFileSync(join(profile, 'expected.json'), 'utf8'))
    writeFileSync(join(profile, 'passphrase'), expected.passphrase)
    const unlock = ['--passphrase-file', join(profile, 'passphrase')]
    expect((await call(profile, 'accounts.list')).rows).toMatchObject(expected.accounts)
    const lasting = /^(payments\.list|ledger\.list|wallets\.export|settings\.get)$/
    const answers = expected.answers.filter(({ method }) => lasting.test(method))
    expect(answers.length).toBeGreaterThan(3)
    for (const { method, input, result } of answers) {
      expect(await call(profile, method, input, ...unlock), method).toMatchObject(result)
    }
  }
})

test('bare `placard` opens the desktop app, whose vault the keychain still opens', async () => {
  const app = desktop.session.run('/usr/bin/placard')
  await expect.poll(() => renderersOf(app.child.pid)[0]).toMatchObject({ hasOwnCallFilter: true })
  await expect
    .poll(() => desktop.call('vault.status', {}))
    .toMatchObject({ state: 'unlocked', keychain: true })
  await quit(app)
})

test('the installed app does its main job', LONG, () => {
  const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs')
  expect(process.env.PLACARD_DESKTOP_PROGRAM).toBe(PROGRAM)
  execFileSync(process.execPath, [vitest, 'run', 'test/desktop/main-job.test.ts'], {
    cwd: ROOT,
    stdio: 'inherit',
  })
})

test('removing it takes all of its files, and leaves the profile', LONG, () => {
  const own = deb.installedFiles().filter((file) => file.includes('placard'))
  const profile = () =>
    ['placard.db', 'vault.json'].map((name) => readFileSync(join(desktop.profile, name), 'hex'))
  const before = profile()
  deb.apt('purge', 'placard')
  expect([...own, APPARMOR].filter((file) => existsSync(file))).toEqual([])
  expect(profile()).toEqual(before)
})
