// Runs before each test file. Most files share a process, so any other module loads only once.
import { afterAll, afterEach, expect } from 'vitest'
import { browserState } from './browser-state.ts'
import './quick-scrypt.js'

/** Tests of the vault, of key files, of stored formats and of the hosts derive keys at full cost. */
const FULL_COST = /[/\\]test[/\\](vault|wallets|formats|hosts|packaging)[/\\]/
process.env.FULL_SCRYPT = FULL_COST.test(expect.getState().testPath) ? '1' : ''

afterEach(() => expect(browserState.problems.splice(0), 'errors in the page').toEqual([]))

afterAll(async () => {
  const { browser } = browserState
  browserState.browser = undefined
  await (await browser)?.close()
})
