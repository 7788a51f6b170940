import type { Handlers } from '../../shared/contract/define.ts'
import type { Image, libraryMethods } from '../../shared/contract/library.ts'
import type { Parts } from '../parts.ts'

/** The service knows an image only by its id, so its name and picture are kept here. */
export function imageHandlers({
  db,
  accounts,
  changes,
}: Pick<Parts, 'db' | 'accounts' | 'changes'>): Pick<
  Handlers<typeof libraryMethods>,
  'images.list' | 'images.update'
> {
  const select = 'SELECT id, name, thumbnail FROM images WHERE account_id = ?'
  return {
    'images.list': ({ accountId }) => ({
      images: db.all<Image>(`${select} ORDER BY id`, accountId),
    }),
    'images.update'({ accountId, id, ...given }) {
      accounts.get(accountId, 'verse')
      const known = db.get<Image>(`${select} AND id = ?`, accountId, id)
      const { name = known?.name ?? null, thumbnail = known?.thumbnail ?? null } = given
      if (name === null && thumbnail === null) {
        db.run('DELETE FROM images WHERE account_id = ? AND id = ?', accountId, id)
      } else db.run('REPLACE INTO images VALUES (?, ?, ?, ?)', accountId, id, name, thumbnail)
      changes.announce('playlists')
    },
  }
}
