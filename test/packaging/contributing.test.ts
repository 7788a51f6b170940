import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../support/console.ts'
import { isUnitTest } from '../support/plan.ts'
import { scratchFolder } from '../support/scratch.ts'

/** Sets up a bare machine, whose sudo and env only note what they are asked. */
function setUpAs(uid: number, env = {}) {
  const folder = scratchFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const log = join(folder, 'log')
  for (const name of ['sudo', 'env', 'apt-get', 'ldconfig']) {
    const note = ['sudo', 'env'].includes(name) ? `echo "${name} $*" >> ${log}` : ''
    writeFileSync(join(folder, name), `#!/bin/sh\n${note}\n`, { mode: 0o755 })
  }
  writeFileSync(join(folder, 'electron'), '')
  const script = `process.getuid = () => ${uid}
    await (await import('./scripts/system-packages.js')).ensureSystemPackages()`
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: ROOT,
    env: { PATH: folder, ELECTRON_OVERRIDE_DIST_PATH: folder, ...env },
  })
  return { said: String(stderr), ran: existsSync(log) ? readFileSync(log, 'utf8') : '' }
}

test.runIf(process.platform === 'linux')(
  'set-up names its packages, and needs consent to sudo',
  () => {
    const unasked = setUpAs(1000, { CI: 'true' })
    expect(unasked.said).toMatch(
      /^The tests need .*gnome-keyring.*xvfb.*\n[^]*sudo apt-get satisfy/,
    )
    expect(unasked.ran).toBe('')
    expect(setUpAs(1000, { PLACARD_ALLOW_SUDO: '1' }).ran).toMatch(/^sudo .* satisfy .*openbox/m)
    expect(setUpAs(0).ran).toMatch(/^env .* update\nenv .* satisfy .*gnome-keyring.*\n$/)
  },
)

test('a unit test is one that reaches no sandbox, process or browser, even through a helper', () => {
  const files = ['shared/money', 'core/store', 'verse/accounts', 'views/shell', 'alerts/week']
  expect(files.filter((name) => isUnitTest(`test/${name}.test.ts`))).toEqual([
    'shared/money',
    'core/store',
  ])
})
