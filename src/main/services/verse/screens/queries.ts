import type { z } from 'zod'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { screenMethods, Venue } from '../../../../shared/contract/screens.ts'
import { storedScreen } from '../../../edits/docs.ts'
import type { Database } from '../../../store/database.ts'
import { readDocs } from '../../../store/docs.ts'
import { fold } from '../../../store/search.ts'
import {
  direction,
  type Filter,
  matching,
  selectPage,
  whereOf,
} from '../../../store/select-page.ts'
import { toScreen } from '../../../venues/names.ts'

const SAME_VENUE = 'ON s.account_id = v.account_id AND s.venue_id = v.venue_id'

const ORDERS = {
  label: 's.search',
  status: 's.status',
  lastSeen: 's.last_seen_at',
  adRatio: 's.ad_ratio',
}

const TAGGED = `(s.account_id, s.venue_id) IN
  (SELECT account_id, venues.id FROM venues, json_each(tags) WHERE fold(value) = ?)`

/** Reading the few venues that match is quicker than looking up each screen's. */
const AT_MATCHING_VENUE =
  '(s.account_id, s.venue_id) IN (SELECT account_id, id FROM venues WHERE instr(search, ?))'

const byVenueName = (way: string) => `v.search ${way}, v.account_id ${way}, v.venue_id ${way}`

type Queries = Pick<
  Handlers<typeof screenMethods>,
  'screens.list' | 'screens.summary' | 'screens.facets' | 'venues.list'
>

type ScreenQuery = z.output<(typeof screenMethods)['screens.list']['input']>

function countScreens(db: Database, { accountId, status, platform }: Partial<ScreenQuery>) {
  const where = whereOf([
    ['account_id = ?', accountId],
    ['status = ?', status],
    ['platform = ?', platform],
  ])
  const sql = `SELECT sum(screens) n FROM screen_counts ${where.sql}`
  return db.get<{ n: number | null }>(sql, ...where.values)?.n ?? 0
}

function listScreens(db: Database, query: ScreenQuery) {
  const { accountId, status, platform, venueId, playlistId, tag, search, sort } = query
  const way = direction(query.descending)
  const narrower: Filter[] = [
    ['s.venue_id = ?', venueId],
    ['s.playlist_id = ?', playlistId],
    [TAGGED, tag && fold(tag)],
    ...matching(
      search,
      `instr(s.search, ?) OR ${sort === 'venue' ? 'instr(v.search, ?)' : AT_MATCHING_VENUE}`,
    ),
  ]
  const isCounted = narrower.every(([, value]) => value === undefined)
  const { total, rows } = selectPage<{ account_id: string; doc: string }>(db, {
    ...query,
    select: 's.account_id, s.doc',
    // Taking the venues in order, and then each one's screens, leaves nothing to sort.
    ...(sort === 'venue'
      ? {
          from: `venue_health v INDEXED BY venue_health_by_name
            CROSS JOIN screens s INDEXED BY screens_by_venue ${SAME_VENUE}`,
          orderBy: `${byVenueName(way)}, s.search, s.status, s.rowid`,
        }
      : { from: 'screens s', orderBy: `${ORDERS[sort]} ${way}, s.search, s.rowid` }),
    filters: [
      ['s.account_id = ?', accountId],
      ['s.status = ?', status],
      ['s.platform = ?', platform],
      ...narrower,
    ],
    count: isCounted ? () => countScreens(db, query) : undefined,
  })
  return {
    total,
    rows: readDocs(db, storedScreen, rows).map((row) => toScreen(db, row.accountId, row)),
  }
}

export function screenQueries(db: Database): Queries {
  return {
    'screens.list': (query) => listScreens(db, query),
    'screens.summary'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const sql = `SELECT count(*) n FROM venue_health ${where.sql}`
      return {
        screens: countScreens(db, { accountId }),
        online: countScreens(db, { accountId, status: 'online' }),
        offline: countScreens(db, { accountId, status: 'offline' }),
        venues: db.get<{ n: number }>(sql, ...where.values)?.n ?? 0,
      }
    },
    'screens.facets'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const values = (sql: string) =>
        db.all<{ value: string | null }>(sql, ...where.values).flatMap(({ value }) => value || [])
      return {
        platforms: values(
          `SELECT DISTINCT platform value FROM screen_counts ${where.sql} ORDER BY 1`,
        ),
        tags: values(
          `SELECT min(value) value FROM venues, json_each(tags) ${where.sql} GROUP BY fold(value)`,
        ),
      }
    },
    'venues.list': ({ accountId, search, sort, descending, offset, limit }) =>
      selectPage<Venue>(db, {
        select: `account_id accountId, venue_id id, coalesce(
          (SELECT name FROM venues WHERE account_id = v.account_id AND id = venue_id), venue_id
        ) name, screens, online, offline`,
        from: 'venue_health v',
        filters: [
          ['account_id = ?', accountId],
          ...matching(search, 'instr(search, ?) OR instr(lower(venue_id), ?)'),
        ],
        orderBy:
          sort === 'name'
            ? byVenueName(direction(descending))
            : `offline ${direction(descending)}, ${byVenueName('ASC')}`,
        offset,
        limit,
      }),
  }
}
