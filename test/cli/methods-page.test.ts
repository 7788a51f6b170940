import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { methodsPage } from '../../scripts/methods-page.ts'

const page = methodsPage()

test('docs/methods.md matches the contract', () => {
  const saved = readFileSync(new URL('../../docs/methods.md', import.meta.url), 'utf8')
  expect(saved.replaceAll('\r\n', '\n') === page, 'It is stale: run `npm run methods`').toBe(true)
})

test('the reference gives a method’s fields, marking optional ones and defaults', () => {
  expect(page).toContain('{id: string, passphrase: string, trustPayee?: boolean = false}')
})
