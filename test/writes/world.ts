import { afterEach, beforeAll, expect } from 'vitest'
import { backoffMs } from '../../src/main/backoff.ts'
import { RETRIES } from '../../src/main/net/api.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import type { TestCore } from '../support/core.ts'
import type { TestSandbox } from '../support/sandbox.ts'
import { useCoreAndSandbox } from '../support/world.ts'

const RETRY_WAITS = new Set([1, 2].map((failures) => backoffMs(RETRIES, failures)))

/** A core that never polls by itself, and a VERSE that each test meets afresh in its own dialect. */
export function useWriteWorld(options = {}) {
  const clock = createManualClock(Date.now())
  // The pauses between a request's tries pass at once.
  const after = (ms, task) => {
    if (!RETRY_WAITS.has(ms)) return clock.after(ms, task)
    const turn = setImmediate(() => task())
    return () => clearImmediate(turn)
  }
  const parts = { sandbox: undefined as TestSandbox, core: undefined as TestCore }
  useCoreAndSandbox(parts, options, { clock: { now: clock.now, after } })
  const control = (action, body?) => parts.sandbox.control(action, body)
  beforeAll(() => control('limits/set', { service: 'verse', enabled: false }))
  afterEach(async () => {
    await disconnect()
    await control('dialect/set', { dialect: 'usual' })
  })

  let accountId = ''
  let seen = 0
  const call = (method, input = {}) => parts.core.call(method, { accountId, ...input })
  const speak = (traits, dialect?) => control('dialect/set', { service: 'verse', dialect, traits })
  const sync = (topics = ['campaigns', 'creatives', 'screens', 'playlists']) =>
    parts.core.call('accounts.sync', { id: accountId, topics })

  async function disconnect() {
    if (accountId) await parts.core.call('accounts.remove', { id: accountId })
    accountId = ''
  }

  /** The requests since the last call, as `PATCH /screens/scr_1`. */
  async function traffic(): Promise<string[]> {
    const all = await control('requests')
    const recent = all.slice(seen)
    seen = all.length
    return recent.map(({ method, path }) => `${method} ${path.slice('/v1'.length)}`)
  }

  return {
    parts,
    clock,
    call,
    speak,
    sync,
    traffic,
    control,
    /** Connects anew, so that nothing learnt of another dialect is remembered. */
    connect: async (traits = {}, { token = 'full', dialect = 'usual' } = {}) => {
      await disconnect()
      clock.jump(2 * MINUTE)
      await speak(traits, dialect)
      const { accounts, verseTokens } = parts.sandbox.manifest
      const credentials = { token: verseTokens[token] }
      accountId = (await parts.core.call('accounts.add', { ...accounts[0], credentials })).id
      await sync(token === 'agency' ? ['clients'] : undefined)
      await traffic()
      return accountId
    },
    books: async () => (await control('state')).verse,
    /** What VERSE itself holds. */
    held: async (table, id) => (await control('state')).verse[table].find((row) => row.id === id),
    rows: async (list, filter = {}) => (await call(`${list}.list`, filter)).rows,
    fault: (fault) => control('faults/add', { service: 'verse', ...fault }),
    /** A change made outside Placard, in the dialect in force. */
    elsewhere: async (method, path, body?) => {
      const { accounts, verseTokens } = parts.sandbox.manifest
      const headers = { authorization: `Bearer ${verseTokens.full}` }
      const request = { method, headers, body: JSON.stringify(body) }
      const reply = await fetch(accounts[0].baseUrl + path, request)
      if (!reply.ok) throw new Error(await reply.text())
    },
    /** Waits for a bulk job to end, and gives it with its rows. */
    finished: async ({ id }) => {
      const get = () => parts.core.call('bulk.get', { id })
      await expect.poll(get, { interval: 5 }).toMatchObject({ waiting: 0 })
      return { ...(await get()), rows: (await parts.core.call('bulk.items', { id })).rows }
    },
  }
}
