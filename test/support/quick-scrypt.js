// Loaded before every test and every console that a test starts. A run checks a passphrase about a
// thousand times, at 0.4 s each. So each process derives a key only once, and at a lower cost unless
// FULL_SCRYPT is set. It is JavaScript because stripping types would slow each console's start.
import crypto from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import { promisify } from 'node:util'

const derive = promisify(crypto.scrypt)
const derived = new Map()

Object.assign(crypto, {
  scrypt(password, salt, length, options, done) {
    const args = [
      password,
      salt,
      length,
      process.env.FULL_SCRYPT ? options : { ...options, N: 2 ** 10 },
    ]
    const key = JSON.stringify(args)
    if (!derived.has(key)) derived.set(key, derive(...args))
    derived.get(key).then(
      (bytes) => setImmediate(() => done(null, Buffer.from(bytes))),
      (error) => setImmediate(() => done(error)),
    )
  },
})
syncBuiltinESMExports()
