import { restoreMethods } from '../../shared/contract/backup.ts'
import type { Notice, PlacardEvent } from '../../shared/contract/events.ts'
import type { Bridge } from '../../shared/contract/methods.ts'
import { sandboxMethods } from '../../shared/contract/sandbox.ts'
import { updateMethods } from '../../shared/contract/updates.ts'
import { PlacardError } from '../../shared/errors.ts'
import { pathOfCopy } from '../backup/copies.ts'
import { createIncoming } from '../backup/incoming.ts'
import { restoreBackup } from '../backup/restore.ts'
import type { Passphrases } from '../backup/restored-vault.ts'
import { cancelled, systemClock } from '../clock.ts'
import { afterRestore, type Core } from '../core.ts'
import { createDispatch } from '../dispatch.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'
import { createLine } from '../turns.ts'
import { openReplaceableCore } from './replaceable-core.ts'
import type { SpawnSandbox } from './sandbox/process.ts'
import { openSandbox, SANDBOX_PASSPHRASE, type SandboxSession } from './sandbox/session.ts'
import { type UpdateSource, watchUpdates } from './updates.ts'

export interface Surroundings extends Omit<Host, 'notify'> {
  /** `showProfile` brings back the profile that the notice is about, if another is showing. */
  notify: (notice: Notice, showProfile: () => Promise<void>) => void
  spawnSandbox: SpawnSandbox
  /** Absent where the program cannot update itself. */
  updates?: UpdateSource
}

/** The bridge to whichever profile is showing. The real one keeps watching behind the sandbox. */
export interface Profiles extends Bridge, Pick<Core, 'takeDownload' | 'finishPayments'> {
  /** Calls the real profile, even while the sandbox is showing. */
  callReal: Bridge['call']
  /** Sends a host's own event to every subscriber. */
  emit: (event: PlacardEvent) => void
  log: Log
  /** Closes at once: call `finishPayments` first. */
  close: () => Promise<void>
}

export async function openProfiles(surroundings: Surroundings): Promise<Profiles> {
  const { notify, spawnSandbox, updates: source, ...host } = surroundings
  const listeners = new Set<(event: PlacardEvent) => void>()
  const closing = new AbortController()
  let sandbox: SandboxSession | undefined

  function emit(event: PlacardEvent) {
    for (const listener of listeners) listener(event)
  }

  /** Entering, leaving and restoring take seconds and share one folder, so they take turns. */
  const inTurn = createLine()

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

  const real = await openReplaceableCore({ ...host, notify: notifyOfReal })
  real.subscribe((event) => {
    if (!sandbox) emit(event)
  })

  const { profileDir } = host
  const incoming = createIncoming(profileDir)

  function restoring<Result>(step: () => Promise<Result>): Promise<Result> {
    return inTurn(() => {
      if (closing.signal.aborted) throw cancelled()
      if (!sandbox) return step()
      throw new PlacardError('conflict', 'Leave the sandbox before restoring a backup.')
    })
  }

  async function restore(file: string, given: Passphrases) {
    const whileClosed: typeof real.whileClosed = (swap) =>
      real.whileClosed(swap).catch((error: unknown) => {
        // Opening the profile again may have finished the swap.
        emit({ type: 'reset' })
        throw error
      })
    const restored = await restoreBackup({ file, ...given, profileDir, afterRestore, whileClosed })
    real.log.info('A backup was restored', restored)
    await incoming.discard()
    const kept = restored.passphraseFrom === 'profile' ? given.currentPassphrase : undefined
    // This computer's keychain may never have seen the vault. A failure shows as a locked vault.
    await real.call('vault.unlock', { passphrase: kept ?? given.passphrase })
    emit({ type: 'reset' })
    return restored
  }

  const updateHandlers = watchUpdates({
    source,
    clock: systemClock,
    closing: closing.signal,
    log: real.log,
    notify: (notice) => notify(notice, () => Promise.resolve()),
    onChange: () => emit({ type: 'changed', topics: ['settings'] }),
  })

  const hostMethods = { ...sandboxMethods, ...restoreMethods, ...updateMethods }
  const callHost = createDispatch(
    hostMethods,
    {
      ...updateHandlers,
      'restore.begin': ({ size }) => restoring(() => incoming.begin(size)),
      'restore.append': (part) => restoring(() => incoming.append(part)),
      'restore.finish': ({ id, ...given }) => restoring(() => restore(incoming.whole(id), given)),
      'restore.fromCopy': ({ name, ...given }) =>
        restoring(() => restore(pathOfCopy(profileDir, name), given)),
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
      Object.hasOwn(hostMethods, method)
        ? callHost(method, input)
        : (sandbox ?? real).call(method, input),
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    takeDownload: (path) => (sandbox ?? real).takeDownload(path),
    callReal: real.call,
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
