import { PlacardError } from '../../shared/errors.ts'

const MOST_WAITING = 32

/** Runs tasks one at a time, in order. A failed task does not hold up the next. */
export function createQueue() {
  let last: Promise<unknown> = Promise.resolve()
  let waiting = 0
  return <Result>(task: () => Promise<Result>): Promise<Result> => {
    if (waiting >= MOST_WAITING) {
      const message = `${MOST_WAITING} requests are already waiting for the vault. Try again shortly.`
      return Promise.reject(new PlacardError('rate_limited', message))
    }
    waiting += 1
    const result = last.then(task).finally(() => (waiting -= 1))
    last = result.catch(() => {})
    return result
  }
}
