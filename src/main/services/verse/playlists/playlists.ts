import type { Handlers } from '../../../../shared/contract/define.ts'
import type { Playlist, playlistMethods } from '../../../../shared/contract/playlists.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { type PlaylistDoc, storedPlaylist } from '../../../edits/docs.ts'
import { readJson } from '../../../net/reply.ts'
import { readDocPage } from '../../../store/docs.ts'
import { direction, matching } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import type { Screens } from '../screens/screens.ts'
import { nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { bareOrWrapped, createRow, deleteRow } from '../writes.ts'
import { assignPlaylist } from './assign.ts'
import { createPlaylistEdits } from './edits.ts'
import { playlistBody, wirePartialPlaylist } from './wire.ts'

const topic = 'playlists'
const root = '/playlists'

const ORDERS = {
  name: 'search',
  screens: `(SELECT count(*) FROM screens s
    WHERE s.playlist_id = playlists.id AND s.account_id = playlists.account_id)`,
}

export function createPlaylists(parts: VerseParts, screens: Screens) {
  const { db } = parts
  const mirror = createMirror<PlaylistDoc>(parts, {
    table: 'playlists',
    topic,
    noun: 'playlist',
    shape: storedPlaylist,
    searchText: nameAndId,
  })

  const { observer, editor, pages } = createPlaylistEdits(parts, mirror)

  const surface: Surface = {
    topic,
    root,
    everyMs: 5 * MINUTE,
    watchedEveryMs: 20 * SECOND,
    sync: (accountId, signal) =>
      mirror.sync(accountId, () => observer.polling(accountId, pages(accountId, { signal }))),
  }

  const countUnknown = (accountId: string) =>
    db.get<{ n: number }>(
      `SELECT count(*) n FROM screens
       WHERE playlist_id IS NULL AND account_id = ? AND json_type(doc, '$.playlistId') IS NULL`,
      accountId,
    )?.n ?? 0

  function toPlaylist(
    accountId: string,
    doc: PlaylistDoc,
    screensUnknown = countUnknown(accountId),
  ): Playlist {
    const playing = db.get<{ n: number }>(
      'SELECT count(*) n FROM screens WHERE playlist_id = ? AND account_id = ?',
      doc.id,
      accountId,
    )
    return {
      accountId,
      ...doc,
      items: doc.items ?? [],
      ...(!doc.items && { itemsUnknown: true }),
      screens: playing?.n ?? 0,
      ...(screensUnknown > 0 && { screensUnknown }),
      ...observer.unconfirmed({ accountId, id: doc.id }),
    }
  }

  const handlers: Handlers<typeof playlistMethods> = {
    'playlists.list'({ accountId, search, sort, descending, offset, limit }) {
      const { total, rows } = readDocPage(db, storedPlaylist, {
        from: 'playlists',
        filters: [['account_id = ?', accountId], ...matching(search)],
        orderBy: `${ORDERS[sort]} ${direction(descending)}, search, account_id, id`,
        offset,
        limit,
      })
      const accountIds = new Set(rows.map((row) => row.accountId))
      const unknown = new Map([...accountIds].map((each) => [each, countUnknown(each)]))
      return {
        total,
        rows: rows.map((row) => toPlaylist(row.accountId, row, unknown.get(row.accountId))),
      }
    },
    'playlists.get': (ref) => toPlaylist(ref.accountId, mirror.get(ref)),
    async 'playlists.create'({ accountId, ...asked }) {
      const { ref, doc, warnings } = await createRow(parts, observer, {
        accountId,
        path: root,
        body: playlistBody(asked),
        asked,
        readReply: (reply) => readJson(reply, bareOrWrapped(wirePartialPlaylist)),
      })
      return { ...toPlaylist(accountId, doc ?? { id: ref.id, name: asked.name }), warnings }
    },
    async 'playlists.update'({ accountId, id, replaceUnknownItems, ...change }) {
      if (change.items && !replaceUnknownItems && !mirror.get({ accountId, id }).items) {
        const message =
          'VERSE does not show this playlist’s items, so saving would erase ones that you have not seen. To replace them all, pass “replaceUnknownItems”.'
        throw new PlacardError('conflict', message)
      }
      const { doc, warnings } = await editor.edit({ accountId, id }, change)
      return { ...toPlaylist(accountId, doc), warnings }
    },
    'playlists.assign'({ screenIds, ...ref }) {
      mirror.get(ref)
      return assignPlaylist(screens.editor, ref, screenIds)
    },
    async 'playlists.archive'(ref) {
      const { warnings } = await deleteRow(parts, observer, root, ref)
      const isGone = !mirror.find(ref)
      return { warnings: [...warnings, ...(isGone ? await screens.releasePlaylist(ref) : [])] }
    },
  }

  return { surface, handlers, editor }
}
