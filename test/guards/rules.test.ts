import { expect, test } from 'vitest'
import { isOwnPause } from '../../src/main/guards/caps/rules.ts'
import { slotAt } from '../../src/main/guards/schedules/week.ts'
import { toInstant } from '../../src/shared/time.ts'

const slot = (days, from, playlistId) => ({ days, from, playlistId })
const weekend = [slot([5], '22:00', 'late'), slot([1], '06:00', 'week')]
const spring = [slot([7], '01:30', 'skipped'), slot([7], '09:00', 'day')]
const crossed = [...spring, slot([7], '02:15', 'later')]

test.each([
  ['before a start', weekend, 'Europe/London', '2026-05-08T20:59', 'week', '2026-05-08T21:00'],
  ['at a start', weekend, 'Europe/London', '2026-05-08T21:00', 'late', '2026-05-11T05:00'],
  ['over the week’s end', weekend, 'Europe/London', '2026-05-11T04:59', 'late', '2026-05-11T05:00'],
  ['in another zone', weekend, 'Pacific/Auckland', '2026-05-08T10:00', 'late', '2026-05-10T18:00'],
  ['over a clock change', weekend, 'Europe/London', '2026-03-28T12:00', 'late', '2026-03-30T05:00'],
  ['before a skipped time', spring, 'Europe/London', '2026-03-29T01:00', 'day', '2026-03-29T01:30'],
  ['at a skipped time', spring, 'Europe/London', '2026-03-29T01:30', 'skipped', '2026-03-29T08:00'],
  ['past a later slot', crossed, 'Europe/London', '2026-03-29T01:40', 'later', '2026-03-29T08:00'],
  [
    'in a repeated hour',
    spring,
    'Europe/London',
    '2026-10-25T01:10',
    'skipped',
    '2026-10-25T09:00',
  ],
])('the slot due %s', (_, slots, zone, at, playlistId, until) => {
  const due = slotAt(slots, zone, Date.parse(`${at}Z`))
  expect([due.playlistId, toInstant(due.until).slice(0, 16)]).toEqual([playlistId, until])
})

test('an unanswered pause is the guard’s only if the audit log shows a token making it', () => {
  const unanswered = { answered: false, known: ['old'] } as never
  const by = (actorType) => [
    { id: 'old', actorType: 'user' },
    { id: 'new', actorType },
  ]
  expect([by('token'), by('user'), [], null].map((each) => isOwnPause(unanswered, each))).toEqual([
    true,
    false,
    false,
    false,
  ])
})
