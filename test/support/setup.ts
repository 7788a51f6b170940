// Runs before each test file. Most files share a process, so any other module loads only once.
import { afterAll, afterEach, expect } from 'vitest'
import { browserState } from './browser-state.ts'
import { usesFullScrypt } from './full-scrypt.ts'
import './quick-scrypt.js'

process.env.FULL_SCRYPT = usesFullScrypt(expect.getState().testPath) ? '1' : ''

afterEach(() => expect(browserState.problems.splice(0), 'errors in the page').toEqual([]))

// The browser stays for this process's next file, and ends when the process closes its pipe.
afterAll(async () => {
  for (const context of (await browserState.browser)?.contexts() ?? []) await context.close()
})
