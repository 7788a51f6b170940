import { VENUE_DEFAULT } from '../../changes/words.ts'
import type { Database } from '../../store/database.ts'
import type { Schedule } from './stored.ts'

export interface CoveredVenue {
  id: string
  name: string
  zone: string | null
  screenIds: string[]
}

/** A schedule's screens, by venue. A screen that another schedule names is left to that one. */
export function coverage(db: Database, schedule: Schedule, all: Schedule[]): CoveredVenue[] {
  const taken = all.flatMap(({ id, enabled, screenIds }) =>
    enabled && id !== schedule.id ? screenIds : [],
  )
  const among = 'IN (SELECT value FROM json_each(?))'
  const rows = db.all<Omit<CoveredVenue, 'screenIds'> & { screenId: string }>(
    `SELECT s.venue_id id, coalesce(v.name, s.venue_id) name, v.time_zone zone, s.id screenId
     FROM screens s LEFT JOIN venues v ON v.account_id = s.account_id AND v.id = s.venue_id
     WHERE s.account_id = ? AND (s.id ${among} OR (s.venue_id ${among} AND s.id NOT ${among}))
     ORDER BY s.venue_id`,
    schedule.accountId,
    JSON.stringify(schedule.screenIds),
    JSON.stringify(schedule.venueIds),
    JSON.stringify(taken),
  )
  const venues = new Map<string, CoveredVenue>()
  for (const { screenId, ...row } of rows) {
    const venue = venues.get(row.id) ?? { ...row, screenIds: [] }
    venue.screenIds.push(screenId)
    venues.set(row.id, venue)
  }
  return [...venues.values()]
}

/** By venue, those of the schedule's present screens that have been given its slot. */
export function joinedOf({ applied, joined }: Schedule, venues: CoveredVenue[]) {
  return Object.fromEntries(
    venues.map(({ id, screenIds }) => {
      const given = new Set(joined ? joined[id] : Object.hasOwn(applied, id) ? screenIds : [])
      return [id, screenIds.filter((each) => given.has(each))]
    }),
  )
}

/** The venues of each time zone. Those without one are left out. */
export function byZone(venues: CoveredVenue[]): [string, CoveredVenue[]][] {
  return [...Map.groupBy(venues, ({ zone }) => zone)].flatMap(([zone, group]) =>
    zone === null ? [] : [[zone, group]],
  )
}

/** The playlist's name, or undefined if it has been deleted. */
export function playlistName(db: Database, accountId: string, id: string | null) {
  if (id === null) return VENUE_DEFAULT
  return db.get<{ name: string }>(
    `SELECT doc ->> 'name' name FROM playlists WHERE account_id = ? AND id = ?`,
    accountId,
    id,
  )?.name
}
