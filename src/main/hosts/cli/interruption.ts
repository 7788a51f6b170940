import { SECOND } from '../../../shared/time.ts'
import type { Clock } from '../../clock.ts'

/** `disconnect` is the launcher dying. */
const EVENTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']

/** One Ctrl+C can arrive twice: from the terminal, and again from the launcher that forwards it. */
const ECHO_MS = SECOND

/** Aborts at the first signal. A later one is left to end the process at once. */
export function listenForInterruption(source: NodeJS.EventEmitter, clock: Clock): AbortSignal {
  const interrupted = new AbortController()
  function interrupt() {
    if (interrupted.signal.aborted) return
    clock.after(ECHO_MS, () => EVENTS.forEach((event) => source.off(event, interrupt)))
    interrupted.abort()
  }
  for (const event of EVENTS) source.on(event, interrupt)
  return interrupted.signal
}
