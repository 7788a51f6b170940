import type { PlacardEvent } from '../../shared/contract/events.ts'
import { PlacardError } from '../../shared/errors.ts'
import { type Core, openCore } from '../core.ts'
import type { Host } from '../host.ts'
import type { Log } from '../log/log.ts'

export interface ReplaceableCore extends Core {
  /** Closes the core, does the work, and opens a core on what is then in the profile. */
  whileClosed: <Result>(work: () => Promise<Result>) => Promise<Result>
}

/** A core that can be closed and opened again behind its callers, whose calls wait meanwhile. */
export async function openReplaceableCore(host: Host): Promise<ReplaceableCore> {
  const listeners = new Set<(event: PlacardEvent) => void>()
  let core = await open()
  let ready: Promise<PlacardError | void> = Promise.resolve()

  async function open() {
    const opened = await openCore(host)
    opened.subscribe((event) => listeners.forEach((listener) => listener(event)))
    return opened
  }

  async function reopen() {
    try {
      core = await open()
    } catch (cause) {
      const why = cause instanceof PlacardError ? ` ${cause.message}` : ''
      const message = `The profile could not be opened again.${why} Restart Placard: nothing was deleted.`
      return new PlacardError('disk_error', message, { cause })
    }
  }

  const log: Log = {
    info: (message, details) => core.log.info(message, details),
    warn: (message, details) => core.log.warn(message, details),
    error: (message, details) => core.log.error(message, details),
    conceal: (secret) => core.log.conceal(secret),
    scrub: (text) => core.log.scrub(text),
    close: () => core.log.close(),
  }

  return {
    log,
    async call(method, input) {
      const failure = await ready
      return failure ? { error: failure.toJSON() } : core.call(method, input)
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    takeDownload: (path) => core.takeDownload(path),
    finishPayments: (say) => core.finishPayments(say),
    close: (options) => core.close(options),
    async whileClosed(work) {
      const done = core.close().then(work)
      ready = done.then(reopen, reopen)
      const failure = await ready
      if (failure) throw failure
      return done
    },
  }
}
