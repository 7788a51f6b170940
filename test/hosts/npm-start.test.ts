import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { buildIsStale } from '../../scripts/prepare.js'
import { ROOT, scratchFolder } from '../support/console.ts'

const DISPLAY = { WAYLAND_DISPLAY: 'none' }
const LINK = /http:\/\/127\.0\.0\.1:\d+\/\?token=\S+/
const NO_LIBRARY = 'electron: error while loading shared libraries: libnss3.so: cannot open'
let home: string

beforeEach(({ skip }) => {
  skip(process.platform !== 'linux', 'the display and the browser are played the Linux way')
  skip(buildIsStale(), 'it would rebuild out/ under the other tests; run `npm test`')
  home = realpathSync(scratchFolder())
  onTestFinished(() => rmSync(home, { recursive: true }))
})

function writeProgram(name: string, script: string) {
  writeFileSync(join(home, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
}

/** On a desktop of its own, whose browser only notes the link and whose Electron is in `home`. */
function start(args: string[], env = {}) {
  writeProgram('browser', `printf %s "$1" > ${home}/opened`)
  const child = spawn(process.execPath, [join(ROOT, 'scripts', 'start.js'), ...args], {
    env: {
      PATH: process.env.PATH,
      HOME: home,
      INIT_CWD: home,
      XDG_CURRENT_DESKTOP: 'X-Generic',
      XDG_CONFIG_DIRS: home,
      XDG_DATA_DIRS: home,
      BROWSER: join(home, 'browser'),
      ELECTRON_OVERRIDE_DIST_PATH: home,
      PLACARD_KEYCHAIN: 'off',
      ...env,
    },
  })
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text))
  const ended = once(child, 'close')
  onTestFinished(async () => {
    child.kill()
    await ended
  })
  return { printed: () => printed, ended }
}

const opened = () => existsSync(join(home, 'opened')) && readFileSync(join(home, 'opened'), 'utf8')

test('with no display it says so and serves the default profile', async () => {
  const { printed } = start([])
  await expect.poll(printed).toMatch(LINK)
  expect(printed()).toContain('There is no display')
  expect(existsSync(join(home, '.config', 'Placard', 'placard.db'))).toBe(true)
})

test('Electron gets the arguments, in the caller’s folder', async () => {
  writeProgram('electron', 'echo "in $PWD as ${ELECTRON_RUN_AS_NODE:-an app} with $*"')
  const { printed, ended } = start(['--sandbox', '--profile', 'mine'], {
    ...DISPLAY,
    ELECTRON_RUN_AS_NODE: '1',
  })
  expect((await ended)[0]).toBe(0)
  expect(printed()).toBe(`in ${home} as an app with ${ROOT}/ --sandbox --profile mine\n`)
})

test('when Electron will not start, the browser is opened instead', async () => {
  writeProgram('electron', `echo '${NO_LIBRARY}' >&2; exit 127`)
  const { printed } = start(['--no-sandbox', '--profile', 'mine'], DISPLAY)
  await expect.poll(opened).toMatch(LINK)
  expect(printed()).toContain('Electron did not start, because libnss3.so is missing')
  expect(existsSync(join(home, 'mine', 'placard.db'))).toBe(true)
})

test('an Electron that is stopped as it starts is not taken for a failure', async () => {
  writeProgram('electron', 'kill -TERM $$')
  const { printed, ended } = start([], DISPLAY)
  expect((await ended)[0]).toBe(0)
  expect(printed()).toBe('')
})

test('when Electron cannot be downloaded, the browser is opened instead', async () => {
  let asked = 0
  const mirror = createServer((_request, response) => {
    asked++
    response.writeHead(404).end()
  })
  await once(mirror.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void mirror.close())
  const ELECTRON_MIRROR = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`

  // If this folder were there, an Electron in node_modules would count as downloaded.
  const ELECTRON_OVERRIDE_DIST_PATH = join(home, 'none')
  const { printed } = start([], { ...DISPLAY, ELECTRON_MIRROR, ELECTRON_OVERRIDE_DIST_PATH })
  await expect.poll(opened).toMatch(LINK)
  expect(printed()).toContain('Electron could not be downloaded')
  expect(asked).toBeGreaterThan(0)
})
