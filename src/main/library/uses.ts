import type { PlaylistSchedule } from '../../shared/contract/guards.ts'
import { SCREENS_NAMED, type Subject, type Uses } from '../../shared/contract/library.ts'
import { plural } from '../../shared/plural.ts'
import type { ChangeService } from '../changes/changes.ts'
import { storedScreen } from '../edits/docs.ts'
import type { Parts } from '../parts.ts'
import type { Database } from '../store/database.ts'
import { type DocRow, readDocs } from '../store/docs.ts'
import { venueName } from '../venues/names.ts'
import { playlistsHolding } from './playlists.ts'

export interface UseSources
  extends Pick<Parts, 'db' | 'accounts'>, Pick<ChangeService, 'upcoming'> {
  schedules: PlaylistSchedule[]
}

/** What depends on a subject, directly or through a playlist, and what cannot be told. */
export function usesOf(sources: UseSources, { kind, accountId, id }: Subject): Uses {
  const { db, accounts, upcoming } = sources
  const { surfaces } = accounts.get(accountId, 'verse')
  const isItem = kind === 'creative' || kind === 'image'
  const { holding = [], unknown = [] } = isItem ? playlistsHolding(db, accountId, id) : {}
  const playlistIds = kind === 'playlist' ? [id] : holding.map((playlist) => playlist.id)
  const { hidden, ...screens } = screensPlaying(db, accountId, playlistIds)

  const sql = 'SELECT venue_id FROM screens WHERE account_id = ? AND id = ?'
  const venueId = kind === 'screen' && db.get<{ venue_id: string }>(sql, accountId, id)?.venue_id
  const namesScreen = sources.schedules.filter(({ screenIds }) => screenIds.includes(id))
  // A screen that a schedule names follows that one, and not its venue's.
  const schedules = namesScreen.some(({ enabled }) => enabled)
    ? namesScreen
    : sources.schedules.filter(
        ({ screenIds, venueIds, slots }) =>
          screenIds.includes(id) ||
          (venueId && venueIds.includes(venueId)) ||
          slots.some(({ playlistId }) => playlistId && playlistIds.includes(playlistId)),
      )
  const changes = new Map(
    [...new Set([id, ...playlistIds])]
      .flatMap((naming) => upcoming({ accountId, naming }))
      .map((change) => [change.id, { id: change.id, name: change.title }]),
  )

  const warnings = [
    isItem &&
      !surfaces.includes('playlists') &&
      'This account’s token cannot see playlists, so Placard cannot tell which hold it.',
    unknown.length > 0 &&
      `VERSE does not show the items of ${plural(unknown.length, 'playlist')}, which may hold it too.`,
    hidden > 0 &&
      `VERSE does not show the playlist of ${plural(hidden, 'screen')}, which may play it too.`,
  ].filter((warning) => warning !== false)

  return {
    playlists: holding.map(nameAndId),
    screens,
    schedules: schedules.map(nameAndId),
    changes: [...changes.values()],
    warnings,
  }
}

const nameAndId = ({ id, name }: { id: string; name: string }) => ({ id, name })

function screensPlaying(db: Database, accountId: string, playlistIds: string[]) {
  if (playlistIds.length === 0) return { total: 0, first: [], hidden: 0 }
  const playing = 'playlist_id IN (SELECT value FROM json_each(?2))'
  const values = [accountId, JSON.stringify(playlistIds)]
  const counts = db.get<{ total: number; hidden: number }>(
    `SELECT count(*) FILTER (WHERE ${playing}) total,
       count(*) FILTER (WHERE playlist_id IS NULL AND json_type(doc, '$.playlistId') IS NULL) hidden
     FROM screens WHERE account_id = ?1`,
    ...values,
  )
  const rows = db.all<DocRow>(
    `SELECT account_id, doc FROM screens WHERE account_id = ?1 AND ${playing}
     ORDER BY search LIMIT ${SCREENS_NAMED}`,
    ...values,
  )
  const first = readDocs(db, storedScreen, rows).map(({ id, label, venueId }) => ({
    id,
    name: `${label}, ${venueName(db, { accountId, id: venueId })}`,
  }))
  return { total: 0, hidden: 0, ...counts, first }
}
