import type { Handlers } from '../../../../shared/contract/define.ts'
import type {
  Playlist,
  PlaylistDraft,
  playlistMethods,
} from '../../../../shared/contract/playlists.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { createEditor } from '../../../edits/editor.ts'
import { readJson } from '../../../net/reply.ts'
import { selectDocs } from '../../../store/docs.ts'
import { direction, matching } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { route, rowIfAny } from '../client.ts'
import type { Screens } from '../screens/screens.ts'
import { deleteRow, listReader, nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { playlistBody, type PlaylistDoc, wireCreated, wirePlaylist } from './wire.ts'

const topic = 'playlists'
const root = '/playlists'

const ORDERS = {
  name: 'search',
  screens: `(SELECT count(*) FROM screens s
    WHERE s.playlist_id = playlists.id AND s.account_id = playlists.account_id)`,
}

export function createPlaylists(parts: VerseParts, screens: Screens) {
  const { db, verse } = parts
  const mirror = createMirror<PlaylistDoc>(parts, {
    table: 'playlists',
    topic,
    noun: 'playlist',
    searchText: nameAndId,
  })

  const surface: Surface = {
    topic,
    root,
    everyMs: 5 * MINUTE,
    watchedEveryMs: 20 * SECOND,
    sync: listReader(parts, mirror, root, wirePlaylist),
  }

  const editor = createEditor<PlaylistDoc, Partial<PlaylistDraft>>({
    mirror,
    asDoc: (change: Partial<PlaylistDraft>) => change,
    send({ accountId, id }, change, options) {
      const request = {
        accountId,
        topic,
        path: route`/playlists/${id}`,
        body: playlistBody(change),
      } as const
      return patch(parts, request, options, rowIfAny(wirePlaylist))
    },
  })

  function toPlaylist(accountId: string, doc: PlaylistDoc): Playlist {
    const playing = db.get<{ n: number }>(
      'SELECT count(*) n FROM screens WHERE playlist_id = ? AND account_id = ?',
      doc.id,
      accountId,
    )
    return { accountId, ...doc, screens: playing?.n ?? 0 }
  }

  const handlers: Handlers<typeof playlistMethods> = {
    'playlists.list'({ accountId, search, sort, descending, offset, limit }) {
      const { total, rows } = selectDocs<Omit<Playlist, 'screens'>>(db, {
        from: 'playlists',
        filters: [['account_id = ?', accountId], ...matching(search)],
        orderBy: `${ORDERS[sort]} ${direction(descending)}, search, account_id, id`,
        offset,
        limit,
      })
      return { total, rows: rows.map((row) => toPlaylist(row.accountId, row)) }
    },
    'playlists.get': (ref) => toPlaylist(ref.accountId, mirror.get(ref)),
    async 'playlists.create'({ accountId, ...draft }) {
      const request = { method: 'POST', path: root, body: playlistBody(draft), topic } as const
      const created = await verse.write(accountId, request, (reply) => readJson(reply, wireCreated))
      return toPlaylist(accountId, mirror.put(accountId, { ...draft, ...created }))
    },
    'playlists.update': async ({ accountId, id, ...draft }) =>
      toPlaylist(accountId, (await editor.edit({ accountId, id }, draft)).doc),
    async 'playlists.assign'({ accountId, id, screenIds }) {
      mirror.get({ accountId, id })
      const waiting = [...new Set(screenIds)]
      const failures: { screenId: string; message: string }[] = []
      for (const [index, screenId] of waiting.entries()) {
        try {
          await screens.editor.edit(
            { accountId, id: screenId },
            { playlistId: id },
            { lane: 'change' },
          )
        } catch (error) {
          if (!(error instanceof PlacardError) || hasCode(error, 'read_only')) throw error
          // Trouble that is not this screen's own would only be met again by each of the rest.
          const isOwn = hasCode(error, 'not_found', 'service_rejected', 'conflict')
          const failed = isOwn ? [screenId] : waiting.slice(index)
          failures.push(...failed.map((each) => ({ screenId: each, message: error.message })))
          if (!isOwn) break
        }
      }
      return { assigned: waiting.length - failures.length, failures }
    },
    async 'playlists.archive'(ref) {
      await deleteRow(parts, surface, mirror, ref)
      screens.releasePlaylist(ref)
    },
  }

  return { surface, handlers, editor }
}
