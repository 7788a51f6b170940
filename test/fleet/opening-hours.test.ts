import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { isOpenAt, nextOpening } from '../../src/shared/opening-hours.ts'

const at = Date.parse
const london = (day, opens, closes) => ({
  timeZone: 'Europe/London',
  hours: [{ day, opens, closes }],
})

test.each([
  ['the minute of opening', london(5, '16:00', '01:00'), '2026-07-03T15:00Z', true],
  ['the minute before', london(5, '16:00', '01:00'), '2026-07-03T14:59Z', false],
  ['past midnight', london(5, '16:00', '01:00'), '2026-07-03T23:59Z', true],
  ['the minute of closing', london(5, '16:00', '01:00'), '2026-07-04T00:00Z', false],
  ['Sunday night into Monday', london(7, '20:00', '02:00'), '2026-01-05T01:30Z', true],
  ['a whole day', london(1, '00:00', '00:00'), '2026-01-05T23:59Z', true],
  ['a night that is an hour short', london(6, '22:00', '04:00'), '2026-03-29T03:00Z', false],
  ['a night that is an hour long', london(6, '22:00', '04:00'), '2026-10-25T03:59Z', true],
  ['a skipped opening time', london(7, '01:30', '05:00'), '2026-03-29T01:29Z', false],
  ['a repeated closing time', london(6, '22:00', '01:30'), '2026-10-25T01:15Z', false],
  ['no hours', { timeZone: null, hours: null }, '2026-01-01T03:00Z', true],
])('%s', (_, timetable, moment, isOpen) => {
  expect(isOpenAt(timetable, at(moment))).toBe(isOpen)
})

test('the next opening follows the clocks', () => {
  expect(nextOpening(london(7, '09:00', '17:00'), at('2026-03-22T18:00Z'))).toBe(
    at('2026-03-29T08:00Z'),
  )
  expect(nextOpening(london(7, '01:30', '02:15'), at('2026-03-22T18:00Z'))).toBe(
    at('2026-04-05T00:30Z'),
  )
  expect(nextOpening({ timeZone: 'UTC', hours: [] }, 0)).toBeNull()
})

test('a venue is open at its next opening, and closed just before it', async () => {
  const time = fc.constantFrom('00:00', '01:30', '02:15', '09:00', '23:30')
  const timetables = fc.record({
    timeZone: fc.constantFrom('Europe/London', 'America/New_York', 'Australia/Lord_Howe'),
    hours: fc.array(fc.record({ day: fc.integer({ min: 1, max: 7 }), opens: time, closes: time }), {
      minLength: 1,
      maxLength: 4,
    }),
  })
  const moments = fc.integer({ min: at('2026-03-01'), max: at('2026-04-10') })
  const property = fc.property(timetables, moments, (timetable, now) => {
    const opens = nextOpening(timetable, now)!
    expect(isOpenAt(timetable, opens)).toBe(true)
    expect(opens === now).toBe(isOpenAt(timetable, now))
    expect(opens > now && isOpenAt(timetable, opens - 1)).toBe(false)
  })
  await fc.assert(property, { seed: 1, numRuns: 80 })
})
