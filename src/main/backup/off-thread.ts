import { Worker } from 'node:worker_threads'

/** Source text, so that it needs no file of its own in a bundle or an archive. */
const PROGRAM = `
const { DatabaseSync } = process.getBuiltinModule('node:sqlite')
const { parentPort, workerData: { path, sql, values } } = process.getBuiltinModule('node:worker_threads')
let sqlite, reply
try {
  sqlite = new DatabaseSync(path, { readOnly: true, timeout: 5000 })
  reply = { value: Object.values(sqlite.prepare(sql).get(...values) ?? {})[0] }
} catch ({ message, errcode }) {
  reply = { failure: { message, errcode } }
}
sqlite?.close()
parentPort.postMessage(reply)
`

interface Reply {
  value?: unknown
  failure?: { message: string; errcode?: number }
}

/**
 * Runs a statement that reads a whole database, on a thread and a connection of its own, so that
 * the console carries on meanwhile. Resolves to the first value of its first row.
 */
export function readOffThread(path: string, sql: string, ...values: string[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    new Worker(PROGRAM, { eval: true, execArgv: [], workerData: { path, sql, values } })
      .once('error', reject)
      .once('message', ({ value, failure }: Reply) => {
        if (failure) reject(Object.assign(new Error(failure.message), failure))
        else resolve(value)
      })
  })
}
