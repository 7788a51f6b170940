import type { Clock } from '../clock.ts'
import { RATE_WINDOW_MS } from './limits.ts'

/** Counts by name within a window. The function returned is false once a name has used its share. */
export function createAllowance(clock: Clock, perWindow: number) {
  const used = new Map<string, number>()
  let openedAt = -Infinity
  return (name = ''): boolean => {
    if (Math.abs(clock.now() - openedAt) >= RATE_WINDOW_MS) {
      openedAt = clock.now()
      used.clear()
    }
    const count = (used.get(name) ?? 0) + 1
    used.set(name, count)
    return count <= perWindow
  }
}
