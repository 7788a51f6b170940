import { rmSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { expectAccessible } from '../support/axe.ts'
import { openPage, PASSPHRASE, screenshot } from '../support/browser.ts'
import {
  besideField,
  button,
  field,
  heading,
  link,
  region,
  sees,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { scratchFolder, startConsole, type TestConsole } from '../support/console.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { seedWith } from '../support/seed.ts'

const profile = scratchFolder()
let sandbox: TestSandbox
let app: TestConsole
let page: Page

beforeAll(async () => {
  sandbox = await startTestSandbox({ screens: 6, campaigns: 2 })
  app = await startConsole({ profile })
  await seedWith(app.call, sandbox.manifest, PASSPHRASE, ['verse', 'blocklottos'])
  page = await openPage(app)
})

afterAll(async () => {
  await app.stop()
  await sandbox.close()
  rmSync(profile, { recursive: true, force: true })
})

/** There is no keychain here, so the vault comes back locked. */
async function restart(meanwhile?: () => Promise<void>) {
  await app.stop()
  await meanwhile?.()
  await page.context().close()
  app = await startConsole({ profile })
  page = await openPage(app, '/payouts')
}

const dialog = () => page.getByRole('dialog')
const scheme = () => page.locator('html').getAttribute('data-mantine-color-scheme')

test('the palette finds a screen by name, and Tab goes on from the top of its page', async () => {
  await heading(page, 'Overview').waitFor()
  await page.keyboard.press('Tab')
  expect(await page.locator(':focus').innerText()).toBe('Skip to the page')
  await page.keyboard.press('Control+k')
  await dialog().getByRole('textbox').fill('menu bo')
  await dialog().locator('[data-selected]', { hasText: 'Menu board' }).waitFor()
  await page.keyboard.press('Enter')
  await heading(page, 'Menu board').waitFor()
  await dialog().waitFor({ state: 'detached' })
  await page.keyboard.press('Tab')
  expect(await page.locator('main :focus').innerText()).toBe('Screens')
})

test('the palette goes to a view by keyboard', async () => {
  await page.keyboard.press('Control+k')
  await dialog().getByRole('textbox').fill('sett')
  await expect.poll(textOf(dialog())).not.toContain('Overview')
  await page.keyboard.press('Enter')
  await heading(page, 'Settings').waitFor()
  expect(await link(sidebar(page), 'Settings').getAttribute('aria-current')).toBe('page')
})

test('toasts cover neither the page nor a tall dialog, and can be hidden behind one', async () => {
  const toasts = page.getByRole('alert').filter({ hasText: 'That did not work' })
  /** How far the part reaches under the toasts, in pixels. */
  const overlap = (part: Locator) => async () => {
    const [box, toast] = [await part.boundingBox(), await toasts.first().boundingBox()]
    return Math.max(0, Math.round(box.y + box.height - toast.y))
  }
  const message = 'The settings could not be saved, for a reason that takes some telling. '.repeat(
    2,
  )
  await page.route('**/rpc/settings.set', (route) =>
    route.fulfill({ json: { error: { code: 'disk_error', message } } }),
  )
  const viewport = page.viewportSize()
  await page.setViewportSize({ width: 1024, height: 480 })
  const sidebarBefore = await sidebar(page).boundingBox()

  await page.getByText('Dark', { exact: true }).click()
  // A toast stays for as long as the pointer is over it.
  await toasts.hover()
  expect(await overlap(page.getByRole('main'))()).toBe(0)
  expect(await sidebar(page).boundingBox()).toEqual(sidebarBefore)
  await screenshot(page, 'toast')

  await button(page, 'Change passphrase').press('Enter')
  await expect.poll(overlap(dialog())).toBe(0)
  expect(await dialog().evaluate((it) => it.scrollHeight > it.clientHeight)).toBe(true)
  await screenshot(page, 'toast-and-dialog')
  await button(toasts, 'Hide this').click()
  await toasts.waitFor({ state: 'detached' })
  await button(dialog(), 'Close').click()
  await expect.poll(async () => (await page.getByRole('main').boundingBox()).height).toBe(480)
  await page.unrouteAll()
  await page.setViewportSize(viewport)
})

test('settings show the version and the profile, and change the theme', async () => {
  await expect.poll(textOf(region(page, 'About'))).toContain(manifest.version)
  expect(await region(page, 'About').innerText()).toContain(profile)
  await screenshot(page, 'settings')
  await page.getByText('Dark', { exact: true }).click()
  await expect.poll(scheme).toBe('dark')
})

test('a restart keeps the theme, asks for the passphrase and shows saved data', async () => {
  await restart()
  await field(dialog(), 'Passphrase').waitFor()
  await expect.poll(scheme).toBe('dark')
  await app.call('settings.set', { theme: 'auto' })
  await screenshot(page, 'locked')
  await expectAccessible(page)
  await button(dialog(), 'Not now').click()
  await page.getByText('14 payouts').waitFor()
  await link(sidebar(page), 'Accounts').click()
  await heading(page, 'Accounts').waitFor()
  expect(await region(page, 'The vault is locked').count()).toBe(1)
})

test('the right passphrase resumes polling', async () => {
  const screensRead = async () =>
    (await sandbox.control('requests')).filter(
      ({ path }: { path: string }) => path === '/v1/screens',
    ).length
  const before = await screensRead()
  await button(region(page, 'The vault is locked'), 'Unlock').click()
  await field(dialog(), 'Passphrase').fill('not the passphrase')
  await page.keyboard.press('Enter')
  await expect.poll(besideField(dialog(), 'Passphrase')).toContain('not the vault’s passphrase')
  expect(await screensRead()).toBe(before)

  await field(dialog(), 'Passphrase').fill(PASSPHRASE)
  await page.keyboard.press('Enter')
  await region(page, 'The vault is locked').waitFor({ state: 'detached' })
  await expect.poll(screensRead).toBeGreaterThan(before)
})

test('a page says when Placard has stopped; a damaged vault is restored from its copy', async () => {
  await restart(async () => {
    await sees(page, 'Placard is not running. Start it again')
    truncateSync(join(profile, 'vault.json'), 100)
  })
  const bar = region(page, 'The vault cannot be opened')
  await expect.poll(textOf(bar)).toContain('has been cut short')
  await page.getByText('14 payouts').waitFor()
  await screenshot(page, 'damaged-vault')
  await expectAccessible(page)

  await button(bar, 'Restore').click()
  await field(dialog(), 'Passphrase').fill(PASSPHRASE)
  await button(dialog(), 'Restore the last good copy').click()
  await bar.waitFor({ state: 'detached' })
  expect((await app.call('vault.status', {})).state).toBe('unlocked')
})
