import type * as Keytar from 'keytar'
import type { Keychain } from '../host.ts'
import { createQueue } from '../vault/queue.ts'

const SERVICE = 'Placard'

/**
 * The OS keychain. keytar is loaded on first use, because on Linux it cannot load without
 * libsecret. Calls go one at a time: each holds a thread of the pool that file access and key
 * derivation share, for as long as the keychain cares to prompt.
 */
export function createKeychain(): Keychain {
  const inTurn = createQueue()

  function ask<Answer>(question: (keytar: typeof Keytar) => Promise<Answer>): Promise<Answer> {
    return inTurn(async () => {
      const keytar = (await import('keytar')).default
      process.once('exit', leaveWithoutWaiting)
      try {
        return await question(keytar)
      } finally {
        process.off('exit', leaveWithoutWaiting)
      }
    })
  }

  return {
    get: (name) => ask((keytar) => keytar.getPassword(SERVICE, name)),
    set: (name, secret) => ask((keytar) => keytar.setPassword(SERVICE, name, secret)),
    async delete(name) {
      await ask((keytar) => keytar.deletePassword(SERVICE, name))
    },
  }
}

/**
 * Even `process.exit` waits for the pool's threads, and a keychain call cannot be cancelled. The
 * profile has been closed by now, so nothing is lost. Becoming a shell keeps the exit code.
 */
function leaveWithoutWaiting(code: number) {
  try {
    if (process.platform !== 'win32') process.execve?.('/bin/sh', ['sh', '-c', `exit ${code}`], {})
  } finally {
    process.kill(process.pid, 'SIGKILL')
  }
}
