import { expect, test } from 'vitest'
import { watchDates } from '../../src/main/net/dates.ts'
import { createServiceTime } from '../../src/main/net/service-time.ts'
import { DAY, HOUR } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'

const SHOP = 'https://shop.example/v1'

function setUp() {
  const clock = createManualClock()
  const theirs = createManualClock()
  let headers = {}
  const dates = watchDates(async () => new Response('', { headers }), clock)
  const hear = (others = {}) => {
    headers = { Date: new Date(theirs.now()).toUTCString(), ...others }
    return dates.fetch(`${SHOP}/orders`, {})
  }
  return { clock, theirs, hear, time: createServiceTime(clock, dates.subscribe) }
}

test.each([8 * HOUR, -DAY])(
  'a clock %i ms out is corrected, for that service alone',
  async (ms) => {
    const { clock, theirs, hear, time } = setUp()
    clock.jump(ms)
    expect([time.isKnown(SHOP), time.now(SHOP)]).toEqual([false, clock.now()])
    await hear()
    expect([time.isKnown(SHOP), time.now(SHOP)]).toEqual([true, theirs.now()])
    expect(time.now('https://other.example')).toBe(clock.now())
    clock.jump(-ms)
    await hear()
    expect(time.now(SHOP)).toBe(clock.now())
  },
)

test('a header’s rounding, a cache’s copy and an unreadable date move nothing', async () => {
  const { clock, theirs, hear, time } = setUp()
  for (const each of [clock, theirs]) each.jump(900)
  await hear()
  theirs.jump(-HOUR)
  await hear({ Age: '3600' })
  await hear({ Date: 'soon' })
  expect(time.now(SHOP)).toBe(clock.now())
})
