import { plural } from '../../../../shared/plural.ts'
import type { Database } from '../../../store/database.ts'

/** What the operator made, by its noun and plural, and the rows that hold it. */
const OWN_DATA: [one: string, many: string, rows: string][] = [
  ['spend cap', 'spend caps', `guards WHERE kind = 'cap'`],
  ['playlist schedule', 'playlist schedules', `guards WHERE kind = 'schedule'`],
  [
    'pause that no cap will then end',
    'pauses that no cap will then end',
    `guards WHERE kind = 'cap' AND doc ->> 'hold' NOT NULL`,
  ],
  [
    'takeover that nothing will then end',
    'takeovers that nothing will then end',
    'takeovers WHERE ended_at IS NULL',
  ],
  ['prepared message', 'prepared messages', 'takeover_messages WHERE true'],
  ['plan', 'plans', 'plans WHERE true'],
  ['venue’s name and hours', 'venues’ names and hours', 'venues WHERE true'],
  ['image’s name', 'images’ names', 'images WHERE true'],
  ['webhook secret', 'webhook secrets', 'verse_webhooks WHERE true'],
  [
    'unsent bulk change',
    'unsent bulk changes',
    `job_steps WHERE state IN ('scheduled', 'waiting')
       AND kind IN ('screens', 'playlists', 'campaigns')`,
  ],
]

/** What removing these accounts deletes that VERSE cannot send again. */
export function ownData(db: Database, accountIds: string[]): string[] {
  return OWN_DATA.flatMap(([one, many, rows]) => {
    const sql = `SELECT count(*) n FROM ${rows} AND account_id IN (SELECT value FROM json_each(?))`
    const count = db.get<{ n: number }>(sql, JSON.stringify(accountIds))?.n ?? 0
    return count === 0 ? [] : plural(count, one, many)
  })
}

/** A campaign has one cap: one that holds a pause, or else one that is on, or else the lower. */
function keepStricterCaps(db: Database, from: string, to: string): string[] {
  const dropped = db.all<{ row: number; name: string; cap: string }>(
    `SELECT row, name, cap FROM (
       SELECT rowid row, doc ->> 'name' name,
         (doc ->> '$.cap.amount') || ' ' || (doc ->> '$.cap.currency') cap,
         row_number() OVER (PARTITION BY id ORDER BY doc ->> 'hold' IS NULL, NOT doc ->> 'enabled',
           CAST(doc ->> '$.cap.amount' AS REAL), account_id != ?2) place
       FROM guards WHERE kind = 'cap' AND account_id IN (?1, ?2))
     WHERE place > 1`,
    from,
    to,
  )
  for (const { row } of dropped) db.run('DELETE FROM guards WHERE rowid = ?', row)
  return dropped.map(({ name, cap }) => `A second cap on ${name}, of ${cap}, was dropped.`)
}

/** Each detail of a venue is that of `to` where it has one. */
function joinVenues(db: Database, from: string, to: string): string[] {
  const BOTH = `venues theirs WHERE theirs.account_id = ?1 AND venues.account_id = ?2
    AND theirs.id = venues.id`
  const differing = db.all<{ name: string; other: string }>(
    `SELECT venues.name, theirs.name other FROM venues, ${BOTH} AND (theirs.name != venues.name
       OR theirs.time_zone != venues.time_zone OR theirs.hours != venues.hours)`,
    from,
    to,
  )
  db.run(
    `UPDATE venues SET time_zone = coalesce(venues.time_zone, theirs.time_zone),
       hours = coalesce(nullif(venues.hours, 'null'), theirs.hours),
       tags = (SELECT json_group_array(DISTINCT value) FROM (
         SELECT value FROM json_each(venues.tags) UNION ALL SELECT value FROM json_each(theirs.tags)))
     FROM ${BOTH}`,
    from,
    to,
  )
  return differing.map(
    ({ name, other }) => `The venue ${name} keeps its details over those of ${other}.`,
  )
}

/** Two records of the same hours would count them twice, so only the time before `to`'s is added. */
function joinUptime(db: Database, from: string, to: string) {
  const since = '(SELECT min(started_at) FROM watched_spans WHERE account_id = ?2)'
  db.run(`DELETE FROM watched_spans WHERE account_id = ?1 AND started_at >= ${since}`, from, to)
  db.run(
    `UPDATE watched_spans SET ended_at = ${since} WHERE account_id = ?1 AND ended_at > ${since}`,
    from,
    to,
  )
  db.run(`DELETE FROM screen_transitions WHERE account_id = ?1 AND at >= ${since}`, from, to)
}

/** Settles what two accounts of one workspace both hold. Returns what was dropped, in sentences. */
export function joinOwnData(db: Database, from: string, to: string): string[] {
  joinUptime(db, from, to)
  return [...keepStricterCaps(db, from, to), ...joinVenues(db, from, to)]
}

/** An endpoint's address holds its account's id, and stops answering when that account goes. */
export function forgetEndpointsAt(db: Database, accountId: string) {
  db.run(`DELETE FROM verse_webhooks WHERE doc ->> 'url' GLOB '*/' || ?`, accountId)
}
