import { PlacardError } from '../shared/errors.ts'

export interface Clock {
  now: () => number
  /** Runs `task` once after `ms`. Returns a way to cancel it. */
  after: (ms: number, task: () => void) => () => void
}

export const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, task) {
    const timer = setTimeout(task, ms)
    return () => clearTimeout(timer)
  },
}

export function cancelled(): PlacardError {
  return new PlacardError('cancelled', 'The work was stopped before it finished.')
}

export function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(cancelled())
    const abort = () => {
      cancel()
      reject(cancelled())
    }
    const cancel = clock.after(ms, () => {
      signal?.removeEventListener('abort', abort)
      resolve()
    })
    signal?.addEventListener('abort', abort, { once: true })
  })
}
