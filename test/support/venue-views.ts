import type { Locator } from 'playwright-core'
import { expect } from 'vitest'
import type { View } from './browser.ts'

/** What the tests of screens, pairing and playlists do to the page and to VERSE's books. */
export function venueViews(view: View) {
  const button = (name: string | RegExp) => view.page.getByRole('button', { name, exact: true })
  return {
    button,
    field: (name: string) => view.page.getByRole('textbox', { name, exact: true }),
    see: (text: string | RegExp) => view.page.getByText(text).first().waitFor(),
    books: async () => (await view.sandbox.control('state')).verse,
    writes: async () =>
      (await view.sandbox.control('requests')).filter(
        ({ method }: { method: string }) => method !== 'GET',
      ).length,
    sync: () =>
      view.app.call('accounts.sync', { id: view.accountId, topics: ['screens', 'playlists'] }),
    choose: async (label: string, option: string) => {
      await view.page.getByRole('combobox', { name: label, exact: true }).last().click()
      await view.page.getByRole('option', { name: option, exact: true }).click()
    },
    /** Waits for the message that is tied to this field. */
    expectProblem: (input: Locator, message: RegExp) =>
      expect
        .poll(() =>
          input.evaluate((element) =>
            (element.getAttribute('aria-describedby') ?? '')
              .split(' ')
              .map((id) => element.ownerDocument.getElementById(id)?.textContent)
              .join(' '),
          ),
        )
        .toMatch(message),
    /** A change made outside Placard, as from VERSE's own dashboard. */
    elsewhere: async (method: string, path: string, body?: unknown) => {
      const { baseUrl } = view.sandbox.manifest.accounts.find(({ service }) => service === 'verse')!
      const headers = {
        authorization: `Bearer ${view.sandbox.manifest.verseTokens.full}`,
        'content-type': 'application/json',
      }
      const reply = await fetch(baseUrl + path, { method, headers, body: JSON.stringify(body) })
      expect(reply.ok).toBe(true)
    },
    makeReadOnly: () =>
      view.app.call('accounts.rekey', {
        id: view.accountId,
        credentials: { token: view.sandbox.manifest.verseTokens.readOnly },
      }),
  }
}
