import type { Ref } from '../../shared/contract/common.ts'
import type { Screen } from '../../shared/contract/screens.ts'
import { type ScreenDoc, storedScreenEdit } from '../edits/docs.ts'
import { unconfirmedOf } from '../edits/intentions.ts'
import type { Database } from '../store/database.ts'

export function venueName(db: Database, { accountId, id }: Ref): string {
  const named = db.get<{ name: string }>(
    'SELECT name FROM venues WHERE account_id = ? AND id = ?',
    accountId,
    id,
  )
  return named?.name ?? id
}

/** Null for a playlist that is not cached. */
export function playlistName(db: Database, { accountId, id }: Ref): string | null {
  const sql = `SELECT doc ->> 'name' name FROM playlists WHERE account_id = ? AND id = ?`
  return db.get<{ name: string }>(sql, accountId, id)?.name ?? null
}

const screenEdits = { topic: 'screens', shape: storedScreenEdit } as const

export function toScreen(db: Database, accountId: string, doc: ScreenDoc): Screen {
  return {
    accountId,
    ...doc,
    venueName: venueName(db, { accountId, id: doc.venueId }),
    playlistName: doc.playlistId ? playlistName(db, { accountId, id: doc.playlistId }) : null,
    ...unconfirmedOf(db, screenEdits, { accountId, id: doc.id }),
  }
}
