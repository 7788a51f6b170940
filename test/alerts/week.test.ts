import { expect, test } from 'vitest'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { daily, openRig } from './rig.ts'

// Times are minutes from Monday 23 March 2026 in UTC. London's clocks go forward on the Sunday.
const START = Date.UTC(2026, 2, 23)
const at = (day: number, hour: number) => (day * 24 + hour) * 60
const END = at(7, 0)
const SLEEP = { from: at(3, 12), to: at(3, 15) }
const RESTARTS = [at(1, 9), at(4, 3), at(5, 14) + 1]
const BLACKOUT = { from: at(5, 14), to: at(5, 16) }

const london = (minute: number) => (minute >= at(6, 1) ? 60 : 0)
const between = (minute: number, opens: number, hours: number) =>
  (minute - opens * 60 + END) % 1440 < hours * 60

/** Each kind of venue as Placard is told it, and as plain arithmetic for the expectations. */
const VENUES = [
  { told: {}, isOpen: () => true },
  { told: daily('Europe/London', '08:00', '22:00'), isOpen: (m) => between(m + london(m), 8, 14) },
  { told: daily('Europe/London', '18:00', '03:00'), isOpen: (m) => between(m + london(m), 18, 9) },
  { told: daily('Asia/Tokyo', '09:00', '21:00'), isOpen: (m) => between(m + 540, 9, 12) },
]

let seed = 6
const roll = (sides: number) => (seed = (seed * 48_271) % 2_147_483_647) % sides
const outageFrom = (from: number) => ({ from, to: from + 1 + roll(600) })

function script(n: number) {
  const screen = {
    id: `s${n}`,
    venue: n % 500,
    first: 'online',
    flaps: false,
    outages: [] as (typeof SLEEP)[],
  }
  const kind = screen.venue % 4
  if (n >= 9900) {
    const first = n % 2 ? 'paired_idle' : 'offline'
    return { ...screen, first, outages: [{ from: at(2, 10), to: Infinity }] }
  }
  if (kind === 0 && n < 800) return { ...screen, outages: [BLACKOUT] }
  if (kind === 0 && n < 1000) {
    const from = at(0, 1) + roll(at(2, 0))
    const outages = Array.from({ length: 20 }, (_, i) => ({
      from: from + 4 * i,
      to: from + 4 * i + 2,
    }))
    return { ...screen, flaps: true, outages }
  }
  if (kind === 1 && n < 4000) {
    // Switched off every night, and now and then switched on late.
    const outages = [0, 1, 2, 3, 4, 5].map((day) => ({
      from: at(day, 22) + 10,
      to: at(day + 1, roll(50) === 0 ? 9 : 7) + 30,
    }))
    return { ...screen, outages }
  }
  // Outages begin on the quarter hour, which keeps them clear of the blackout's own minutes.
  const starts = [15 * (1 + roll(4 * 96)) + 5, at(5, 0) + 15 * roll(2 * 96) + 5]
  return { ...screen, outages: n % 5 < 2 ? starts.map(outageFrom) : [] }
}

const isAsleep = (minute: number) => minute >= SLEEP.from && minute < SLEEP.to
const whenSeen = (minute: number) => (isAsleep(minute) ? SLEEP.to : minute)

function expectedOf({ id, venue, first, flaps, outages }: ReturnType<typeof script>): string[] {
  const { isOpen } = VENUES[venue % 4]
  if (first !== 'online') return []
  if (flaps) {
    return [
      `${outages[0].from} ${id} is offline`,
      `${outages[0].to} ${id} is back online`,
      `${outages[3].from} ${id} keeps going offline`,
      `${outages[19].to + 30} ${id} is back online`,
    ]
  }
  return outages.flatMap(({ from, to }) => {
    const isSure = (minute: number) => minute < SLEEP.from || minute >= SLEEP.to + 2
    let told = from
    while (told < to && !(isOpen(told) && isSure(told))) told++
    if (told >= Math.min(to, END)) return []
    const back = whenSeen(to)
    const isBackTold = back < END && isOpen(back)
    return [`${told} ${id} is offline`, ...(isBackTold ? [`${back} ${id} is back online`] : [])]
  })
}

test('a week of 10,000 screens gives exactly the alerts that its outages call for', async () => {
  const fleet = Array.from({ length: 10_000 }, (_, n) => script(n))
  const changes = Map.groupBy(
    fleet.flatMap(({ id, outages }) =>
      outages
        .filter(({ from, to }) => !(isAsleep(from) && whenSeen(to) === SLEEP.to))
        .flatMap(({ from, to }) => [
          { minute: whenSeen(from), change: { id, status: 'offline' } },
          { minute: whenSeen(to), change: { id, status: 'online' } },
        ]),
    ),
    ({ minute }) => minute,
  )

  const { poll, call, clock, notices, restart, describeVenue } = await openRig(START)
  for (let venue = 0; venue < 500; venue++) await describeVenue(`v${venue}`, VENUES[venue % 4].told)
  await poll(fleet.map(({ id, venue, first }) => ({ id, venueId: `v${venue}`, status: first })))
  const ofBlackout: string[] = []
  for (let minute = 1; minute < END; minute++) {
    if (minute === SLEEP.from) {
      clock.jump(3 * HOUR)
      minute = SLEEP.to
    }
    if (RESTARTS.includes(minute)) await restart()
    await poll(changes.get(minute)?.map(({ change }) => change))
    const titles = notices.splice(0).map(({ title }) => title)
    if (minute >= BLACKOUT.from && minute < BLACKOUT.from + 5) ofBlackout.push(...titles)
  }

  const raised: string[] = []
  for (const view of ['open', 'history'] as const) {
    for (let offset = 0, total = 1; offset < total; offset += 10_000) {
      const page = await call('alerts.list', { view, offset, limit: 10_000 })
      total = page.total
      for (const { raisedAt, title } of page.rows)
        raised.push(`${(Date.parse(raisedAt) - START) / MINUTE} ${title}`)
    }
  }
  const expected = new Set(fleet.flatMap(expectedOf))
  expect(expected.size).toBeGreaterThan(5000)
  expect([...new Set(raised).symmetricDifference(expected)]).toEqual([])
  expect(raised).toHaveLength(expected.size)
  expect(ofBlackout.filter((title) => title.endsWith('offline'))).toEqual([
    '200 screens are offline',
  ])
}, 180_000)
