import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { Screen, screenMethods, Venue } from '../../../../shared/contract/screens.ts'
import type { Database } from '../../../store/database.ts'
import { fold } from '../../../store/search.ts'
import { direction, matching, selectPage, whereOf } from '../../../store/select-page.ts'
import type { ScreenDoc } from './wire.ts'

const WITH_VENUE =
  'screens s LEFT JOIN venues v ON v.account_id = s.account_id AND v.id = s.venue_id'

const ORDERS = {
  venue: 'coalesce(v.search, s.venue_id)',
  label: 's.search',
  status: 's.status',
  lastSeen: 's.last_seen_at',
  adRatio: 's.ad_ratio',
}

const TAGGED = `(s.account_id, s.venue_id) IN
  (SELECT account_id, venues.id FROM venues, json_each(tags) WHERE fold(value) = ?)`

const HEALTH = `count(*) screens,
  count(*) FILTER (WHERE status = 'online') online, count(*) FILTER (WHERE status = 'offline') offline`

export function venueName(db: Database, { accountId, id }: Ref): string {
  const named = db.get<{ name: string }>(
    'SELECT name FROM venues WHERE account_id = ? AND id = ?',
    accountId,
    id,
  )
  return named?.name ?? id
}

export function toScreen(db: Database, accountId: string, doc: ScreenDoc): Screen {
  const playlist = db.get<{ name: string }>(
    `SELECT doc ->> 'name' name FROM playlists WHERE account_id = ? AND id = ?`,
    accountId,
    doc.playlistId ?? null,
  )
  return {
    accountId,
    ...doc,
    venueName: venueName(db, { accountId, id: doc.venueId }),
    playlistName: playlist?.name ?? null,
  }
}

type Queries = Pick<
  Handlers<typeof screenMethods>,
  'screens.list' | 'screens.summary' | 'screens.facets' | 'venues.list'
>

export function screenQueries(db: Database): Queries {
  return {
    'screens.list'({
      accountId,
      status,
      venueId,
      playlistId,
      platform,
      tag,
      search,
      sort,
      descending,
      offset,
      limit,
    }) {
      const { total, rows } = selectPage<{ account_id: string; doc: string }>(db, {
        select: 's.account_id, s.doc',
        from: WITH_VENUE,
        filters: [
          ['s.account_id = ?', accountId],
          ['s.status = ?', status],
          ['s.venue_id = ?', venueId],
          ['s.playlist_id = ?', playlistId],
          [`s.doc ->> 'platform' = ?`, platform],
          [TAGGED, tag && fold(tag)],
          ...matching(search, 'instr(s.search, ?) OR instr(v.search, ?)'),
        ],
        orderBy: `${ORDERS[sort]} ${direction(descending)}, s.search, s.rowid`,
        offset,
        limit,
      })
      return {
        total,
        rows: rows.map((row) => toScreen(db, row.account_id, JSON.parse(row.doc) as ScreenDoc)),
      }
    },
    'screens.summary'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const summary = db.get<Omit<Venue, 'accountId' | 'id' | 'name'> & { venues: number }>(
        `SELECT ${HEALTH}, count(DISTINCT account_id || venue_id) venues FROM screens ${where.sql}`,
        ...where.values,
      )
      return { screens: 0, online: 0, offline: 0, venues: 0, ...summary }
    },
    'screens.facets'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const values = (sql: string) =>
        db.all<{ value: string | null }>(sql, ...where.values).flatMap(({ value }) => value || [])
      return {
        platforms: values(
          `SELECT DISTINCT doc ->> 'platform' value FROM screens ${where.sql} ORDER BY 1`,
        ),
        tags: values(
          `SELECT min(value) value FROM venues, json_each(tags) ${where.sql} GROUP BY fold(value)`,
        ),
      }
    },
    'venues.list': ({ accountId, search, sort, descending, offset, limit }) =>
      selectPage<Venue>(db, {
        select:
          's.account_id accountId, s.venue_id id, coalesce(v.name, s.venue_id) name, screens, online, offline',
        from: `(SELECT account_id, venue_id, ${HEALTH} FROM screens GROUP BY account_id, venue_id) s
          LEFT JOIN venues v ON v.account_id = s.account_id AND v.id = s.venue_id`,
        filters: [
          ['s.account_id = ?', accountId],
          ...matching(search, 'instr(v.search, ?) OR instr(lower(s.venue_id), ?)'),
        ],
        orderBy: `${sort === 'name' ? ORDERS.venue : 'offline'} ${direction(descending)},
          ${ORDERS.venue}, s.account_id, s.venue_id`,
        offset,
        limit,
      }),
  }
}
