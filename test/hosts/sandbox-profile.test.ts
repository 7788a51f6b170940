import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { openPage } from '../support/browser.ts'
import { type ConsoleOptions, scratchFolder, startConsole } from '../support/console.ts'
import { startTestSandbox } from '../support/sandbox.ts'

async function start(options?: ConsoleOptions) {
  const app = await startConsole(options)
  onTestFinished(async () => void (await app.stop()))
  return app
}

const answers = (url: string) => fetch(url).then(Boolean, () => false)

test('the sandbox is a separate profile, and the real one carries on behind it', async () => {
  const service = await startTestSandbox({ screens: 3 })
  onTestFinished(service.close)
  const app = await start({ env: { PLACARD_SANDBOX_ARGS: '--still --screens 25' } })
  await app.call('vault.create', { passphrase: 'the real passphrase' })
  const real = await app.call('accounts.add', service.manifest.accounts[0])
  await app.call('accounts.sync', { id: real.id })

  await Promise.all([app.call('sandbox.enter', {}), app.call('sandbox.enter', {})])
  const { passphrase } = await app.call('sandbox.status', {})
  await app.call('vault.unlock', { passphrase: passphrase! })
  const screens = await app.call('screens.list', {})
  expect(screens.total).toBe(25)
  expect(screens.rows.filter(({ venueId, venueName }) => venueId === venueName)).toEqual([])
  expect((await app.call('wallets.list', {})).rows).toHaveLength(2)
  const { total } = await app.call('postbacks.list', { state: 'applied' })
  await app.call('sandbox.control', { action: 'adswed/charge-back' })
  expect((await app.call('postbacks.list', { state: 'applied' })).total).toBe(total + 1)
  const { rows: accounts } = await app.call('accounts.list', {})
  expect(accounts.map(({ id }) => id)).not.toContain(real.id)

  await expect(
    app.call('sandbox.control', { action: 'device/enter-code', body: { code: '000000' } }),
  ).rejects.toMatchObject({ code: 'service_rejected' })
  expect(await app.call('sandbox.control', { action: 'requests' })).toHaveProperty('rows.0.path')

  const page = await openPage(app, '/payouts')
  await page.getByRole('heading', { name: 'Payouts', level: 1 }).waitFor()
  await app.call('sandbox.control', {
    action: 'screens/set-status',
    body: { count: 2, status: 'offline' },
  })
  await app.call('accounts.sync', { id: accounts[0].id })
  await page.getByText('Sandbox: 2 screens are offline').waitFor()

  await page.getByRole('button', { name: 'Play the other side' }).click()
  await page.getByRole('button', { name: 'Connect the sandbox agency' }).click()
  await page.getByRole('link', { name: 'Harbour Roasters' }).waitFor()

  await app.call('sandbox.leave', {})
  await page.getByRole('button', { name: 'Play the other side' }).waitFor({ state: 'hidden' })
  expect(await app.call('sandbox.status', {})).toEqual({ active: false, passphrase: null })
  expect((await app.call('screens.list', {})).total).toBe(3)
  expect((await app.call('wallets.list', {})).rows).toEqual([])
  expect(existsSync(join(app.profile, 'placard.sandbox'))).toBe(false)
  expect(await answers(accounts[0].baseUrl)).toBe(false)
  // With the keychain off, this works only because the real vault was never closed.
  await app.call('accounts.sync', { id: real.id })
})

test('the stand-ins end with a crashed console, and the next sandbox is fresh', async () => {
  const profile = scratchFolder()
  onTestFinished(() => rmSync(profile, { recursive: true }))
  const first = await start({ profile, sandbox: true })
  const before = (await first.call('accounts.list', {})).rows
  await first.kill()
  await expect.poll(() => answers(before[0].baseUrl)).toBe(false)

  const second = await start({ profile })
  await start({ profile, sandbox: true })
  const after = (await second.call('accounts.list', {})).rows
  expect(after).toHaveLength(before.length)
  expect(after[0].id).not.toBe(before[0].id)
})

test('a sandbox that cannot start says why, and the real profile stays', async () => {
  const app = await start({ env: { PLACARD_SANDBOX_ARGS: '--screens many' } })
  await expect(app.call('sandbox.enter', {})).rejects.toThrow(/did not start.*whole number/)
  expect((await app.call('sandbox.status', {})).active).toBe(false)
})
