import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { createRandom } from '../../src/sandbox/common/random.ts'
import { audienceBy } from '../../src/sandbox/verse/audience.ts'
import { createLife } from '../../src/sandbox/verse/life.ts'
import { seedWorkspace } from '../../src/sandbox/verse/seed/workspace.ts'
import { createVerse } from '../../src/sandbox/verse/stand-in.ts'
import { TOKENS } from '../../src/sandbox/verse/tokens.ts'

function manualClock() {
  let time = Date.UTC(2026, 4, 5)
  return { now: () => time, worldTime: () => time, advance: (ms: number) => void (time += ms) }
}

test('a token may make 200 requests a second and 600 a minute', async () => {
  const clock = manualClock()
  const verse = createVerse({ clock, seed: 1, screens: 0, campaigns: 0 })
  const headers = { Authorization: `Bearer ${TOKENS.full}` }
  const ask = () => verse.fetch(new Request('http://127.0.0.1/v1/me', { headers }))
  async function untilRefused() {
    for (let served = 0; served < 1000; served++) {
      const reply = await ask()
      if (reply.status === 429) return { served, wait: reply.headers.get('Retry-After') }
    }
    return null
  }

  expect(await untilRefused()).toEqual({ served: 200, wait: '1' })
  clock.advance(1000)
  expect(await untilRefused()).toEqual({ served: 200, wait: '1' })
  clock.advance(1000)
  // The two refused requests counted towards the minute too.
  expect(await untilRefused()).toEqual({ served: 198, wait: '58' })
  clock.advance(58_000)
  expect((await ask()).headers.get('X-RateLimit-Remaining')).toBe('599')
})

test('the audience so far never falls, whatever the daypart', async () => {
  const hour = fc.integer({ min: 0, max: 23 }).map((each) => `${String(each).padStart(2, '0')}:30`)
  const daypart = fc.option(fc.record({ start: hour, end: hour }))
  const time = fc.integer({ min: 1.7e12, max: 2e12 })
  await fc.assert(
    fc.property(daypart, time, fc.nat(2e8), (part, from, later) => {
      expect(audienceBy(from + later, part)).toBeGreaterThanOrEqual(audienceBy(from, part))
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('left alone for an hour, screens drop and return and a new campaign clears review', () => {
  const world = { clock: manualClock(), random: createRandom(1) }
  const workspace = seedWorkspace(world, { name: 'Test', screens: 8, campaigns: 6, months: 1 })
  const step = createLife(world, workspace)
  const seeded = workspace.campaigns.all().find(({ standing }) => standing === 'pending_review')
  const added = workspace.campaigns.add({
    ...structuredClone(seeded),
    id: 'cmp_new',
    createdAt: world.clock.now(),
  })

  const history = Array.from({ length: 720 }, () => {
    world.clock.advance(5000)
    step()
    return workspace.screens.all()[0].status
  })
  expect(history.join(' ')).toContain('offline online')
  expect([seeded.standing, added.standing]).toEqual(['pending_review', 'running'])
})
