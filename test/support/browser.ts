import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, beforeAll } from 'vitest'
import { launchChromium } from '../../scripts/launch-chromium.js'
import type { SandboxOptions } from '../../src/sandbox/server.ts'
import { browserState } from './browser-state.ts'
import { type ConsoleOptions, ROOT, startConsole, type TestConsole } from './console.ts'
import { startTestSandbox, type TestSandbox } from './sandbox.ts'
import { type Seeded, seedWith } from './seed.ts'

/** The passphrase of the vault in a seeded console. */
export const PASSPHRASE = 'correct horse battery staple'

/** A test's page is gone before V8's slowest compiler, or a small heap, pays off. */
const SHORT_LIVED = '--js-flags=--no-turbofan --min-semi-space-size=32'

const { problems } = browserState

/** Uncaught errors and CSP violations since the last call. Any left over fail the test. */
export const takePageProblems = () => problems.splice(0)

/** A blank page with storage of its own. */
export async function newPage() {
  const browser = await (browserState.browser ??= launchChromium([SHORT_LIVED]))
  const context = await browser.newContext({
    viewport: { width: 1360, height: 860 },
    locale: 'en-GB',
    timezoneId: 'Europe/London',
    colorScheme: 'light',
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  context.setDefaultTimeout(20_000)
  const page = await context.newPage()
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message))
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text())
  })
  return page
}

export async function openPage(app: Pick<TestConsole, 'url' | 'token'>, path = '/') {
  const page = await newPage()
  await page.goto(`${app.url}/?token=${app.token}#${path}`)
  return page
}

/** With SCREENSHOTS=1, writes .screenshots/{name}-light.png and .screenshots/{name}-dark.png. */
export async function screenshot(page: Page, name: string) {
  if (!process.env.SCREENSHOTS) return
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor()
    const path = join(ROOT, '.screenshots', `${name}-${colorScheme}.png`)
    await page.screenshot({ path, animations: 'disabled' })
  }
}

interface ViewOptions {
  /** The view to open first. */
  path?: string
  /** A first run: no vault and no accounts. */
  empty?: boolean
  /** What the profile starts with; VERSE alone by default. */
  with?: Seeded[]
  sandbox?: SandboxOptions
  env?: ConsoleOptions['env']
}

export interface View {
  sandbox: TestSandbox
  app: TestConsole
  page: Page
  /** The VERSE account's id, or else the first account's. */
  accountId: string
  /** Loads a view afresh, with no dialog or typed text left from the test before. */
  open: (path: string) => Promise<void>
}

/**
 * A still sandbox, a console synced with it and a page, shared by the tests of one file. Call it
 * at the top of the file; its fields are set by the time a test runs.
 */
export function setUpView({
  path,
  empty,
  with: wanted = ['verse'],
  sandbox,
  env,
}: ViewOptions = {}): View {
  const view = {
    async open(to) {
      // Straight from the page before, Chromium keeps its process and the code that it compiled.
      // The token in the address makes this a new load: the page takes it out as it starts.
      await view.page.goto(`${view.app.url}/?token=${view.app.token}#${to}`)
    },
  } as View
  const started = new AsyncDisposableStack()

  beforeAll(async () => {
    view.sandbox = started.adopt(await startTestSandbox(sandbox), (it) => it.close())
    view.app = started.adopt(await startConsole({ env }), async (it) => void (await it.stop()))
    if (!empty) {
      await seedWith(view.app.call, view.sandbox.manifest, PASSPHRASE, wanted)
      // An alert's toast would come at a moment of its own, and repeat what a test seeks.
      await view.app.call('alerts.pause', { until: '2999-01-01T00:00:00Z' })
      const { rows } = await view.app.call('accounts.list', {})
      view.accountId = (rows.find((account) => account.service === 'verse') ?? rows[0])?.id ?? ''
    }
    view.page = started.adopt(await openPage(view.app, path), (it) => it.context().close())
  })
  afterAll(() => started.disposeAsync())
  return view
}
