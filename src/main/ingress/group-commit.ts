import type { Database } from '../store/database.ts'

interface Waiting {
  durable: boolean
  /** Does the work, and returns the way to report it once it is committed. */
  run: () => () => void
  fail: (error: unknown) => void
}

/** Work that arrives in one turn of the event loop shares a transaction, and so one disk flush. */
export function createGroupCommit(db: Database) {
  let waiting: Waiting[] = []

  function flush() {
    const group = waiting
    waiting = []
    if (group.length === 0) return
    const commit = group.some(({ durable }) => durable) ? db.durably : db.transaction
    try {
      for (const report of commit(() => group.map(({ run }) => run()))) report()
    } catch (error) {
      // One piece's failure is not the others': each gets a transaction of its own.
      if (group.length === 1) return group[0]?.fail(error)
      for (const { run, fail } of group) {
        try {
          commit(run)()
        } catch (own) {
          fail(own)
        }
      }
    }
  }

  return {
    flush,
    /** Resolves after the commit. `work` may be rolled back and run again. */
    add: <Result>(durable: boolean, work: () => Result) =>
      new Promise<Result>((resolve, fail) => {
        function run() {
          const result = work()
          return () => resolve(result)
        }
        if (waiting.push({ durable, run, fail }) === 1) setImmediate(flush)
      }),
  }
}
