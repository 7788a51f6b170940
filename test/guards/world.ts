import { beforeAll } from 'vitest'
import { DAY, HOUR } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { useConnectedCore } from '../verse/connected.ts'

/** A connected core whose clock moves with the sandbox's. No timer runs unless a test advances it. */
export function useGuardWorld(options = {}) {
  const clock = createManualClock(Date.now())
  const world = useConnectedCore(options, { clock })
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
    /** A check, with the timers that retries wait on. */
    async check() {
      const state = { done: false }
      const checked = world.core.call('guards.check', {}).finally(() => (state.done = true))
      while (!state.done)
        await world.sandbox
          .control('limits/set', { service: 'verse', enabled: false })
          .then(() => clock.advance(20))
      await checked
    },
    log: async () => (await world.core.call('guards.log', {})).rows,
    /** A change made outside Placard. */
    async elsewhere(method, path, body?) {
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
