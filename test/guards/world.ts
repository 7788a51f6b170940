import { beforeAll } from 'vitest'
import { DAY, HOUR, SECOND } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { useConnectedCore } from '../verse/connected.ts'

/** A connected core whose clock moves with the sandbox's. Long timers wait for a test. */
export function useGuardWorld(options = {}) {
  const clock = createManualClock(Date.now())
  // The pauses between a request's tries pass at once.
  function after(ms, task) {
    if (ms >= SECOND) return clock.after(ms, task)
    const turn = setImmediate(() => {
      clock.jump(ms)
      task()
    })
    return () => clearImmediate(turn)
  }
  const world = useConnectedCore(options, { clock: { now: clock.now, after } })
  beforeAll(() => world.sandbox.control('limits/set', { service: 'verse', enabled: false }))

  async function pass(ms) {
    clock.jump(ms)
    await world.sandbox.control('clock/advance', { ms })
  }
  const rekey = (kind) =>
    world.core.call('accounts.rekey', {
      id: world.accountId,
      credentials: { token: world.sandbox.manifest.verseTokens[kind] },
    })

  return {
    world,
    clock,
    pass,
    rekey,
    /** Moves on to the next time that it is this hour in UTC. */
    until: (hour) => pass(DAY - ((clock.now() - hour * HOUR) % DAY)),
    check: () => world.core.call('guards.check', {}),
    log: async () => (await world.core.call('guards.log', {})).rows,
    /** A change made outside Placard. */
    elsewhere: async (method, path, body?) => {
      const { accounts, verseTokens } = world.sandbox.manifest
      const headers = {
        authorization: `Bearer ${verseTokens.full}`,
        'content-type': 'application/json',
      }
      const request = { method, headers, body: JSON.stringify(body) }
      const reply = await fetch(accounts[0].baseUrl + path, request)
      if (!reply.ok) throw new Error(await reply.text())
    },
  }
}
