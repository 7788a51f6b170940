import { cancelled } from '../../../clock.ts'

/**
 * Runs work when there is room, in the order in which it came, except that what someone `asked`
 * for goes ahead of routine work. An abort gives up its place in the queue.
 */
export type ConcurrencyLimit = <Result>(
  turn: { signal: AbortSignal; asked: boolean },
  work: () => Promise<Result>,
) => Promise<Result>

export function limitConcurrency(atOnce: number): ConcurrencyLimit {
  const queues = { asked: new Set<() => void>(), routine: new Set<() => void>() }
  let running = 0

  const started = (queue: Set<() => void>, signal: AbortSignal) =>
    new Promise<void>((resolve, reject) => {
      const start = () => {
        queue.delete(start)
        signal.removeEventListener('abort', leave)
        running++
        resolve()
      }
      const leave = () => {
        queue.delete(start)
        reject(cancelled())
      }
      if (signal.aborted) return leave()
      if (running < atOnce) return start()
      queue.add(start)
      signal.addEventListener('abort', leave, { once: true })
    })

  return async ({ signal, asked }, work) => {
    await started(asked ? queues.asked : queues.routine, signal)
    try {
      return await work()
    } finally {
      running--
      const [next] = queues.asked.size > 0 ? queues.asked : queues.routine
      next?.()
    }
  }
}
