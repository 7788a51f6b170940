// Loaded before every test and every console that a test starts. The same passphrase and salt are
// derived hundreds of times in a run, at 0.4 s each, so each process does the real work only once.
import crypto from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import { promisify } from 'node:util'

const derive: Function = promisify(crypto.scrypt)
const derived = new Map<string, Promise<Buffer>>()

Object.assign(crypto, {
  scrypt(...args) {
    const done = args.pop()
    const key = JSON.stringify(args)
    if (!derived.has(key)) derived.set(key, derive(...args))
    derived.get(key).then(
      (bytes) => setImmediate(done, null, Buffer.from(bytes)),
      (error) => setImmediate(done, error),
    )
  },
})
syncBuiltinESMExports()
