import { type PlaylistDoc, storedPlaylist } from '../edits/docs.ts'
import type { Database } from '../store/database.ts'
import { type DocRow, readDocs } from '../store/docs.ts'

type Item = NonNullable<PlaylistDoc['items']>[number]

export const shows = (item: Item, id: string) =>
  item.type === 'creative' ? item.creativeId === id : 'assetId' in item && item.assetId === id

/** The playlists that hold a creative or an image, and those whose items the service hides. */
export function playlistsHolding(db: Database, accountId: string, id: string) {
  const sql = 'SELECT account_id, doc FROM playlists WHERE account_id = ? ORDER BY search'
  const all = readDocs(db, storedPlaylist, db.all<DocRow>(sql, accountId))
  return {
    holding: all.filter(({ items }) => items?.some((item) => shows(item, id))),
    unknown: all.filter(({ items }) => !items),
  }
}
