import { afterAll, beforeAll } from 'vitest'
import type { SandboxOptions } from '../../../src/sandbox/server.ts'
import { startTestSandbox, type TestSandbox } from '../../support/sandbox.ts'
import { callInstalled, callOwner, profileOf } from './app.ts'
import { nativeParts } from './native.ts'
import { hasDesktop, INSTALLED } from './runtime.ts'
import { type Session, startSession } from './session.ts'

/**
 * A desktop, and a sandbox if one is described, shared by the tests of one file. Call it at the top
 * of the file; its fields are set by the time a test runs.
 */
export function setUpDesktop(sandbox?: SandboxOptions) {
  const started = new AsyncDisposableStack()
  const desktop = {
    session: undefined as unknown as Session,
    sandbox: undefined as unknown as TestSandbox,
    profile: '',
    /** Calls whichever app has the usual profile. */
    call: ((method, input) =>
      (INSTALLED ? callInstalled(desktop.session) : callOwner(desktop.profile))(
        method,
        input,
      )) as ReturnType<typeof callOwner>,
    ...nativeParts((): Session => desktop.session),
  }
  beforeAll(async () => {
    if (!hasDesktop) return
    if (sandbox)
      desktop.sandbox = started.adopt(await startTestSandbox(sandbox), (it) => it.close())
    desktop.session = started.adopt(await startSession(), (it) => it.stop())
    desktop.profile = profileOf(desktop.session)
  })
  afterAll(() => started.disposeAsync())
  return desktop
}
