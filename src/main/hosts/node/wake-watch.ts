import { SECOND } from '../../../shared/time.ts'

const TICK_MS = 10 * SECOND
const SLEPT_MS = 60 * SECOND

/** Node has no resume event. Timers stop during sleep, so a very late tick means a wake. */
export function onWake(listener: () => void): () => void {
  let last = Date.now()
  const timer = setInterval(() => {
    const gap = Date.now() - last
    last += gap
    if (gap > SLEPT_MS) listener()
  }, TICK_MS).unref()
  return () => clearInterval(timer)
}
