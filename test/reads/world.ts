import { afterAll, afterEach, beforeAll, onTestFinished } from 'vitest'
import type { SandboxOptions } from '../../src/sandbox/server.ts'
import { startTestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

/** One sandbox for a file, in its usual dialect before each test, and a new profile for each test. */
export function useDialects(options: SandboxOptions) {
  let sandbox: TestSandbox
  beforeAll(async () => {
    sandbox = await startTestSandbox(options)
    for (const { service } of sandbox.manifest.accounts) {
      await sandbox.control('limits/set', { service, enabled: false })
    }
  })
  afterEach(async () => {
    await sandbox.control('faults/clear')
    await sandbox.control('dialect/set', { dialect: 'usual' })
  })
  afterAll(() => sandbox.close())

  const accountOf = (service: string) =>
    sandbox.manifest.accounts.find((each) => each.service === service)

  return {
    accountOf,
    manifest: () => sandbox.manifest,
    control: (action: string, body?: unknown) => sandbox.control(action, body),
    speak: (service: string, traits: object) => sandbox.control('dialect/set', { service, traits }),
    /** A core that polls only when asked, as it does for one command. */
    async open(coreOptions = {}) {
      const core = await startTestCore(coreOptions)
      core.host.brief = true
      onTestFinished(() => core.close())
      const connect = async (service: string) => {
        const account =
          service === 'agency' ? await sandbox.control('agency/account') : accountOf(service)
        return (await core.call('accounts.add', account)).id
      }
      return { ...core, connect, restart: () => core.restart() }
    },
  }
}
