import { cancelled } from '../../../clock.ts'

/** Runs work when there is room, first come first served. An abort gives up its place in the line. */
export type Turnstile = <Result>(
  signal: AbortSignal,
  work: () => Promise<Result>,
) => Promise<Result>

export function createTurnstile(room: number): Turnstile {
  const line = new Set<() => void>()
  let inside = 0

  const admitted = (signal: AbortSignal) =>
    new Promise<void>((resolve, reject) => {
      const enter = () => {
        line.delete(enter)
        signal.removeEventListener('abort', leave)
        inside++
        resolve()
      }
      const leave = () => {
        line.delete(enter)
        reject(cancelled())
      }
      if (signal.aborted) return leave()
      if (inside < room) return enter()
      line.add(enter)
      signal.addEventListener('abort', leave, { once: true })
    })

  return async (signal, work) => {
    await admitted(signal)
    try {
      return await work()
    } finally {
      inside--
      line.values().next().value?.()
    }
  }
}
