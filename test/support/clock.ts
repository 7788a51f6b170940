import { setImmediate as nextTurn } from 'node:timers/promises'

/** A clock that moves only when told to, running each timer at its own moment. */
export function createManualClock(start = Date.UTC(2026, 4, 5, 12)) {
  let now = start
  const timers = new Set<{ at: number; task: () => void }>()
  const due = (by: number) =>
    [...timers].filter(({ at }) => at <= by).toSorted((a, b) => a.at - b.at)[0]
  return {
    now: () => now,
    after(ms: number, task: () => void) {
      const timer = { at: now + ms, task }
      timers.add(timer)
      return () => void timers.delete(timer)
    },
    async advance(ms: number) {
      const end = now + ms
      await nextTurn()
      for (let timer = due(end); timer; timer = due(end)) {
        timers.delete(timer)
        now = Math.max(now, timer.at)
        timer.task()
        await nextTurn()
      }
      now = end
    },
    /** Sets the time of day without running timers, which count elapsed time. */
    jump(ms: number) {
      now += ms
      for (const timer of timers) timer.at += ms
    },
  }
}
