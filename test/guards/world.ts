import { beforeAll, onTestFinished } from 'vitest'
import { TIMEOUT_MS } from '../../src/main/net/http.ts'
import { DAY, HOUR, SECOND } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { startTestCore } from '../support/core.ts'
import { useConnectedCore } from '../verse/connected.ts'

/** A connected core whose clock moves with the sandbox's. Long timers wait for a test. */
export function useGuardWorld(options = {}) {
  const clock = createManualClock(Date.now())
  function after(ms, task) {
    // A minute passes here sooner than a reply arrives, so no request may time out by this clock.
    if (ms === TIMEOUT_MS) return () => {}
    if (ms >= SECOND) return clock.after(ms, task)
    // The pauses between a request's tries pass at once.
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
  async function run(ms) {
    await world.sandbox.control('clock/advance', { ms })
    await clock.advance(ms)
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
    /** Puts this computer's clock out by `ms` for the rest of the test. */
    setClockWrong(ms) {
      clock.jump(ms)
      onTestFinished(async () => {
        clock.jump(-ms)
        await world.sync(['payouts'])
      })
    },
    /** Has VERSE speak a dialect for the rest of the test. */
    async speak(choice) {
      const usual = () =>
        world.sandbox.control('dialect/set', { service: 'verse', dialect: 'usual' })
      await world.sandbox.control('dialect/set', { service: 'verse', dialect: 'usual', ...choice })
      onTestFinished(usual)
      return usual
    },
    /** Another Placard on the same token, for the rest of the test. Its timers never run. */
    async startCopy() {
      const core = await startTestCore({
        clock: { now: clock.now, after: (ms, task) => (ms < SECOND ? after(ms, task) : () => {}) },
      })
      onTestFinished(() => core.close())
      const { id } = await core.call('accounts.add', world.sandbox.manifest.accounts[0])
      await core.call('accounts.sync', { id, topics: ['campaigns', 'screens', 'playlists'] })
      return (method, input = {}) => core.call(method, { ...input, accountId: id })
    },
    /** Runs the timers that fall due in `ms`, and moves the sandbox's clock as far. */
    run,
    /** The titles of the open alerts of a kind, a second later. For polling. */
    openAlerts: async (kind) => {
      await run(SECOND)
      return (await world.core.call('alerts.list', { kind })).rows.map(({ title }) => title)
    },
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
