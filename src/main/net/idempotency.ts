import { createHash, randomUUID } from 'node:crypto'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import { DAY, MINUTE } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { Database } from '../store/database.ts'

interface Write {
  accountId: string
  /** The whole request. The same content again is a retry until the first has an answer. */
  content: string
  /** The existing thing that it changes, if any. A later change to that ends the retry. */
  subject?: string
  /** It is sent even if the disk takes no key. Only for a write that does no harm twice. */
  isEssential?: boolean | undefined
}

/** `isRetry` is true where the key has gone out before, so that the reply may be a replay. */
type Send<Result> = (key: string, isRetry: boolean) => Promise<Result>

/** Sends a write under a key that is on disk first, and is reused until the outcome is known. */
export type Idempotently = <Result>(write: Write, send: Send<Result>) => Promise<Result>

/** As long as a service replays replies. */
const CREATE_KEY_LIFE_MS = DAY

/** Setting a field twice is harmless, but a replay could swallow a real change made much later. */
const CHANGE_KEY_LIFE_MS = 10 * MINUTE

export function createIdempotency({ db, clock }: { db: Database; clock: Clock }): Idempotently {
  const inFlight = new Map<string, Promise<unknown>>()

  function storedKey({ accountId, subject }: Write, fingerprint: string) {
    const now = clock.now()
    return db.durably(() => {
      db.run(
        `DELETE FROM pending_writes
         WHERE expires_at <= ? OR (account_id = ? AND subject = ? AND fingerprint != ?)`,
        now,
        accountId,
        subject ?? null,
        fingerprint,
      )
      const pending = db.get<{ key: string }>(
        'SELECT idempotency_key key FROM pending_writes WHERE account_id = ? AND fingerprint = ?',
        accountId,
        fingerprint,
      )
      if (pending) return { key: pending.key, isRetry: true }
      const key = randomUUID()
      db.run(
        'INSERT INTO pending_writes VALUES (?, ?, ?, ?, ?)',
        accountId,
        fingerprint,
        subject ?? null,
        key,
        now + (subject ? CHANGE_KEY_LIFE_MS : CREATE_KEY_LIFE_MS),
      )
      return { key, isRetry: false }
    })
  }

  function keyFor(write: Write, fingerprint: string) {
    try {
      return storedKey(write, fingerprint)
    } catch (error) {
      if (!write.isEssential || !hasCode(error, 'disk_error')) throw error
      return { key: randomUUID(), isRetry: false }
    }
  }

  /** A key that the disk will not let go of expires by itself, so the write's outcome stands. */
  function release(key: string) {
    try {
      db.run('DELETE FROM pending_writes WHERE idempotency_key = ?', key)
    } catch (error) {
      if (!hasCode(error, 'disk_error')) throw error
    }
  }

  async function perform<Result>(write: Write, fingerprint: string, send: Send<Result>) {
    const { key, isRetry } = keyFor(write, fingerprint)
    try {
      const result = await send(key, isRetry)
      release(key)
      return result
    } catch (error) {
      if (hasCode(error, 'unreachable', 'timeout', 'service_error', 'bad_reply')) {
        throw new PlacardError(
          'outcome_unknown',
          `${error.message} The change may or may not have been made. It is safe to send it again as it is: it will happen only once.`,
          { cause: error },
        )
      }
      // Only a verdict on the write itself settles it. To a retry, a conflict may mean "still running".
      if (
        hasCode(error, 'service_rejected', 'not_found') ||
        (hasCode(error, 'conflict') && !isRetry)
      ) {
        release(key)
      }
      throw error
    }
  }

  return <Result>(write: Write, send: Send<Result>) => {
    const fingerprint = createHash('sha256')
      .update(`${write.accountId}\n${write.content}`)
      .digest('hex')
    const running =
      (inFlight.get(fingerprint) as Promise<Result> | undefined) ??
      perform(write, fingerprint, send).finally(() => inFlight.delete(fingerprint))
    inFlight.set(fingerprint, running)
    return running
  }
}
