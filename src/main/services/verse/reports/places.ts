import type { Output } from '../../../../shared/contract/methods.ts'
import type { Database } from '../../../store/database.ts'
import { namesIn } from './names.ts'
import { SCAN_LOG } from './scans.ts'

const fromScans = (field: 'venueId' | 'city') => `
  SELECT scan.value ->> '${field}' FROM snapshots s, json_each(s.doc, '$.scans') scan
  WHERE s.account_id = ? AND s.kind = '${SCAN_LOG}'`

/** VERSE lists neither venues nor cities, so the filters offer those that Placard has met. */
export function placesOf(db: Database, accountId: string): Output<'reports.places'> {
  const known = (sql: string) =>
    db.all<{ word: string | null }>(sql, accountId, accountId).flatMap(({ word }) => word ?? [])
  const venueIds = known(
    `SELECT venue_id word FROM screens WHERE account_id = ? UNION ${fromScans('venueId')}`,
  )
  const cities = known(
    `SELECT city.value word FROM campaigns c, json_each(c.doc, '$.targets.cities') city
      WHERE c.account_id = ? UNION ${fromScans('city')}`,
  )
  const names = namesIn(db, accountId)
  return {
    venues: venueIds
      .map((id) => ({ id, name: names.venue(id) ?? id }))
      .toSorted((a, b) => a.name.localeCompare(b.name)),
    cities: [...new Set(cities.map((city) => city.toLowerCase()))].toSorted(),
  }
}
