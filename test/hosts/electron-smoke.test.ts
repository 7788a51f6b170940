import { rmSync } from 'node:fs'
import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { findElectron, hasDisplay } from '../../scripts/electron-binary.js'
import { isolatedEnv, ROOT, scratchFolder } from '../support/console.ts'

function obstacle() {
  if (!findElectron()) return 'the Electron binary is absent; `npx install-electron` downloads it'
  if (!hasDisplay()) return 'there is no display; run the tests under xvfb-run'
  return undefined
}

test('real Electron opens the console and its sandbox', async ({ skip }) => {
  const reason = obstacle()
  if (reason && !process.env.PLACARD_REQUIRE_ELECTRON) skip(reason)
  expect(reason).toBeUndefined()

  const profile = scratchFolder()
  const env = Object.entries(isolatedEnv({ ELECTRON_RUN_AS_NODE: undefined }))
  const app = await _electron.launch({
    executablePath: findElectron(),
    args: [ROOT, '--profile', profile],
    env: Object.fromEntries(env.filter(([, value]) => value !== undefined)),
    chromiumSandbox: true,
  })
  onTestFinished(async () => {
    await app.close()
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  })

  const page = await app.firstWindow()
  await page.getByRole('button', { name: 'Try the sandbox' }).click()
  const views = page.getByRole('navigation', { name: 'Views' })
  await views.getByRole('link', { name: 'Screens' }).click({ timeout: 60_000 })
  await page.getByRole('heading', { name: 'Screens', level: 1 }).waitFor()

  expect(page.url()).toMatch(/^placard:\/\/app\/#\/screens/)
  expect(await page.evaluate('[typeof require, typeof process]')).toEqual([
    'undefined',
    'undefined',
  ])
  expect(await page.evaluate('placard.call("screens.list", {})')).toMatchObject({
    result: { total: 60 },
  })
})
