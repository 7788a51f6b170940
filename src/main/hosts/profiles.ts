import type { Notice, PlacardEvent } from '../../shared/contract/events.ts'
import type { Bridge } from '../../shared/contract/methods.ts'
import { sandboxMethods } from '../../shared/contract/sandbox.ts'
import { PlacardError } from '../../shared/errors.ts'
import { type Core, openCore } from '../core.ts'
import { createDispatch } from '../dispatch.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'
import type { SpawnSandbox } from './sandbox/process.ts'
import { openSandbox, SANDBOX_PASSPHRASE, type SandboxSession } from './sandbox/session.ts'

export interface Surroundings extends Omit<Host, 'notify'> {
  /** `showProfile` brings back the profile that the notice is about, if another is showing. */
  notify: (notice: Notice, showProfile: () => Promise<void>) => void
  spawnSandbox: SpawnSandbox
}

/** The bridge to whichever profile is showing. The real one keeps watching behind the sandbox. */
export interface Profiles extends Bridge, Pick<Core, 'takeDownload' | 'finishPayments'> {
  /** Sends a host's own event to every subscriber. */
  emit: (event: PlacardEvent) => void
  log: Log
  /** Closes at once: call `finishPayments` first. */
  close: () => Promise<void>
}

export async function openProfiles(surroundings: Surroundings): Promise<Profiles> {
  const { notify, spawnSandbox, ...host } = surroundings
  const listeners = new Set<(event: PlacardEvent) => void>()
  const closing = new AbortController()
  let sandbox: SandboxSession | undefined
  let switching: Promise<unknown> = Promise.resolve()

  function emit(event: PlacardEvent) {
    for (const listener of listeners) listener(event)
  }

  /** Entering and leaving take seconds and share one folder, so they take turns. */
  function inTurn(change: () => Promise<void>): Promise<void> {
    const turn = switching.then(change)
    switching = turn.catch(() => {})
    return turn
  }

  const enter = () =>
    inTurn(async () => {
      if (sandbox) return
      const session = await openSandbox({
        host: { ...host, notify: notifyOfSandbox },
        spawn: spawnSandbox,
        signal: closing.signal,
      })
      session.subscribe(emit)
      sandbox = session
      emit({ type: 'reset' })
    })

  const leave = () =>
    inTurn(async () => {
      const session = sandbox
      if (!session) return
      sandbox = undefined
      emit({ type: 'reset' })
      await session.close()
    })

  function notifyOfSandbox(notice: Notice) {
    if (sandbox) notify({ ...notice, title: `Sandbox: ${notice.title}` }, () => Promise.resolve())
  }

  function notifyOfReal(notice: Notice) {
    notify(sandbox ? { ...notice, title: `Outside the sandbox: ${notice.title}` } : notice, leave)
  }

  const real = await openCore({ ...host, notify: notifyOfReal })
  real.subscribe((event) => {
    if (!sandbox) emit(event)
  })

  const callHost = createDispatch(
    sandboxMethods,
    {
      'sandbox.status': () => ({
        active: sandbox !== undefined,
        passphrase: sandbox ? SANDBOX_PASSPHRASE : null,
      }),
      'sandbox.enter': enter,
      'sandbox.leave': leave,
      'sandbox.control'({ action, body }) {
        if (sandbox) return sandbox.control(action, body)
        throw new PlacardError('conflict', 'The sandbox is not running. Enter it first.')
      },
    },
    real.log,
  )

  return {
    call: (method, input) =>
      Object.hasOwn(sandboxMethods, method)
        ? callHost(method, input)
        : (sandbox ?? real).call(method, input),
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    takeDownload: (path) => (sandbox ?? real).takeDownload(path),
    emit,
    log: real.log,
    finishPayments: real.finishPayments,
    async close() {
      listeners.clear()
      closing.abort()
      await leave().finally(() => real.close({ hold: false }))
    },
  }
}
