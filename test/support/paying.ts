import type { Page } from 'playwright-core'
import { PASSPHRASE } from './browser.ts'
import { button, field } from './clicks.ts'

/** Approves the quote in the open dialog, and leaves it once the payment has completed. */
export async function approveAndFinish(page: Page, { trust = false } = {}) {
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Passphrase').fill(PASSPHRASE)
  if (trust) await dialog.getByRole('checkbox', { name: /I trust/ }).check()
  await dialog.getByRole('button', { name: /^Approve/ }).click()
  await dialog.locator('button[data-variant=filled]', { hasText: 'Done' }).waitFor()
  await button(dialog, 'Done').click()
}
