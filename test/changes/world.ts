import { setTimeout as sleep } from 'node:timers/promises'
import { MINUTE, SECOND, toInstant } from '../../src/shared/time.ts'
import { useWriteWorld } from '../writes/world.ts'

export function useChangeWorld() {
  const world = useWriteWorld()
  const { clock, call, parts } = world

  /** Waits until no change is being sent. */
  async function idle() {
    while ((await call('bulk.list', { active: true })).total > 0) await sleep(2)
  }

  return {
    ...world,
    idle,
    job: (id) => call('bulk.get', { id }),
    inMs: (ms) => toInstant(clock.now() + ms),
    /** What VERSE holds in one field of each of these screens. */
    atVerse: async (screens, field) => {
      const all = (await world.books()).screens
      return screens.map(({ id }) => all.find((each) => each.id === id)[field])
    },
    /** Time passes with Placard open. Its timers look at the clock each minute. */
    pass: async (ms) => {
      clock.jump(ms - MINUTE)
      for (let second = 0; second < 60; second++) {
        await clock.advance(SECOND)
        await idle()
      }
    },
    /** Time passes with Placard closed. */
    reopenAfter: async (ms) => {
      clock.jump(ms)
      await parts.core.restart()
      await idle()
    },
  }
}
