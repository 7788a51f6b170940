import type { Locator, Page } from 'playwright-core'

type Scope = Page | Locator

export const button = (scope: Scope, name: string) =>
  scope.getByRole('button', { name, exact: true })
export const link = (scope: Scope, name: string) => scope.getByRole('link', { name, exact: true })
export const field = (scope: Scope, label: string) => scope.getByLabel(label, { exact: true })
export const region = (scope: Scope, name: string) =>
  scope.getByRole('region', { name, exact: true })
export const heading = (scope: Scope, name: string) =>
  scope.getByRole('heading', { name, exact: true })
export const sidebar = (page: Page) => page.getByRole('navigation', { name: 'Views' })

/** For `expect.poll`: the text of everything that matches, or '' while nothing does. */
export const textOf = (locator: Locator) => async () => (await locator.allInnerTexts()).join('\n')

/** For `expect.poll`: the hint and the error that are drawn with a field. */
export const besideField = (scope: Scope, label: string) =>
  textOf(field(scope, label).locator('xpath=ancestor::*[contains(@class, "InputWrapper-root")]'))

/** Fills the form that connects VERSE. The address keeps the live service out of it. */
export async function fillVerseForm(
  page: Page,
  account: { label: string; baseUrl: string; token: string },
) {
  await field(page, 'API token').fill(account.token)
  await field(page, 'Name').fill(account.label)
  await button(page, 'Advanced').click()
  await field(page, 'Address').fill(account.baseUrl)
}
