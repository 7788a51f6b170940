import type { Browser } from 'playwright-core'

/** What this process has open. Apart from browser.ts, so that set-up loads no Playwright. */
export const browserState = {
  browser: undefined as Promise<Browser> | undefined,
  problems: [] as string[],
}
