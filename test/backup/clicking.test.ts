import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import {
  besideField,
  button,
  field,
  heading,
  link,
  region,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { PASSPHRASE } from '../support/core.ts'
import { press, runFromPalette, tabTo } from '../support/keyboard.ts'
import { anotherMachine } from './machine.ts'

const view = setUpView({ empty: true, sandbox: { screens: 6, campaigns: 3 } })

test('a backup is restored from the welcome screen, saved, and a local copy restored', async () => {
  const { page, app, sandbox } = view
  const home = await anotherMachine()
  await home.call('vault.create', { passphrase: PASSPHRASE })
  await home.call('accounts.add', sandbox.manifest.accounts[0])
  const buffer = await home.backUp()
  const dialog = page.getByRole('dialog')
  const choose = (bytes: Buffer) =>
    dialog
      .locator('input[type=file]')
      .setInputFiles({ name: 'office.placard-backup', mimeType: '', buffer: bytes })
  async function submit(passphrase: string, label = 'Restore') {
    await field(dialog, 'Passphrase').fill(passphrase)
    await button(dialog, label).click()
  }

  await button(page, 'Restore a backup').click()
  await choose(buffer.subarray(0, 100))
  await submit(PASSPHRASE)
  await expect.poll(textOf(dialog.getByRole('alert'))).toContain('cut short')
  await screenshot(page, 'backup-welcome')
  await expectAccessible(page, 'Restoring')
  await choose(buffer)
  await submit('not the passphrase')
  await expect.poll(besideField(dialog, 'Passphrase')).toContain('does not open this backup')
  await submit(PASSPHRASE)
  await heading(dialog, 'The backup was restored').waitFor()
  await button(dialog, 'Done').click()

  // From here to the saved file, by keyboard alone.
  await link(sidebar(page), 'Campaigns').waitFor()
  await runFromPalette(page, 'Back up')
  const section = region(page, 'Backup')
  await section.and(page.locator(':focus')).waitFor()
  await press(button(section, 'Restore a backup'))
  await field(dialog, 'Passphrase').waitFor()
  await page.keyboard.press('Escape')
  await dialog.waitFor({ state: 'detached' })
  const saving = page.waitForEvent('download')
  await tabTo(button(section, 'Save a backup'), 'Shift+Tab')
  await page.keyboard.press('Enter')
  const saved = await saving
  expect(saved.suggestedFilename()).toMatch(/^placard-.*\.placard-backup$/)
  expect(await saved.failure()).toBeNull()

  await button(section, 'Copy now').click()
  const restoreCopy = section.getByRole('button', { name: /^Restore the copy of/ })
  await restoreCopy.scrollIntoViewIfNeeded()
  await screenshot(page, 'backup-settings')
  await app.call('accounts.remove', (await app.call('accounts.list', {})).rows[0])
  await app.call('wallets.watch', { chain: 'evm', address: `0x${'11'.repeat(20)}`, label: 'Cold' })
  await restoreCopy.click()
  await submit(PASSPHRASE, 'Replace and restore')
  await expect.poll(textOf(dialog)).toContain('before-restore-')
  await button(dialog, 'Done').click()

  await app.call('vault.changePassphrase', { passphrase: PASSPHRASE, newPassphrase: 'a newer one' })
  await runFromPalette(page, 'Back up')
  await button(section, 'Restore a backup').click()
  await choose(buffer)
  await submit(PASSPHRASE, 'Replace and restore')
  await field(dialog, 'This vault’s passphrase').fill('a newer one')
  await screenshot(page, 'backup-two-passphrases')
  await button(dialog, 'Replace and restore').click()
  await expect.poll(textOf(dialog)).toMatch(/keeps this profile’s passphrase.*Kept.*Cold/s)
  await screenshot(page, 'backup-restored')
  await button(dialog, 'Done').click()
  await link(sidebar(page), 'Campaigns').waitFor()
})
