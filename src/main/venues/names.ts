import type { Ref } from '../../shared/contract/common.ts'
import type { Screen } from '../../shared/contract/screens.ts'
import type { ScreenDoc } from '../edits/ad-platform.ts'
import type { Database } from '../store/database.ts'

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
