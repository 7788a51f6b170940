import { isDeepStrictEqual } from 'node:util'
import type { PlaylistItem } from '../../../../shared/contract/playlists.ts'
import { plural } from '../../../../shared/plural.ts'
import { SECOND } from '../../../../shared/time.ts'
import { type PlaylistDoc, type PlaylistEdit, storedPlaylistEdit } from '../../../edits/docs.ts'
import { createEditor } from '../../../edits/editor.ts'
import type { ReadOptions } from '../../../edits/entity.ts'
import { type Fields, quoted } from '../../../edits/fields.ts'
import { createObserver } from '../../../edits/observer.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { findRows } from '../find-rows.ts'
import type { VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { playlistBody, wireListedPlaylist, wirePartialPlaylist } from './wire.ts'

const topic = 'playlists'
const root = '/playlists'
const ITEMS_NAMED = 12

function describeItem(item: PlaylistItem): string {
  if (item.type === 'other') return item.kind
  if (item.type === 'ad_slot') return `ads ×${item.weight}`
  const length = `${item.durationMs / SECOND} s`
  if (item.type === 'ai_menu') return `${item.template} ${length}`
  return `${item.type === 'creative' ? item.creativeId : item.assetId} ${length}`
}

function describeItems(items: PlaylistItem[]): string {
  const more = items.length > ITEMS_NAMED ? [plural(items.length - ITEMS_NAMED, 'other')] : []
  return [...items.slice(0, ITEMS_NAMED).map(describeItem), ...more].join(', ') || 'none'
}

const knownParts = (items: PlaylistItem[]) => items.map(({ extra, ...known }) => known)
const otherItems = (items: PlaylistItem[]) => items.filter(({ type }) => type === 'other')

const playlistFields: Fields<PlaylistDoc, PlaylistEdit> = {
  name: { label: 'name', of: (row) => row.name, describe: quoted },
  items: {
    label: 'items',
    of: (row) => row.items,
    // VERSE may add fields of its own to an item, such as its position.
    matches(asked, shown) {
      if (!isDeepStrictEqual(knownParts(asked), knownParts(shown))) return false
      const others = otherItems(asked)
      return others.length < 2 || isDeepStrictEqual(others, otherItems(shown)) || undefined
    },
    isAlreadySo: (asked, shown) => isDeepStrictEqual(asked, shown),
    describe: describeItems,
    storedAs: ['items'],
  },
}

export function createPlaylistEdits(parts: VerseParts, mirror: Mirror<PlaylistDoc>) {
  /**
   * A list may leave items out, or give an empty or shortened array in their place. An empty one is
   * believed if its count is 0, or if the list has shown another playlist's items.
   */
  async function* pages(accountId: string, { lane, signal }: ReadOptions) {
    let showsItems = false
    const request = { path: root, lane, signal }
    for await (const page of parts.verse.pages(accountId, request, wireListedPlaylist)) {
      showsItems ||= page.docs.some(({ items }) => items?.length)
      const listed = page.docs.filter(({ isArchived }) => !isArchived)
      const docs = listed.map(({ id, name, items, count }): PlaylistDoc => {
        const isAll = count === undefined ? showsItems : count === items?.length
        if (items && isAll) return { id, name, items }
        const kept = mirror.find({ accountId, id })?.items
        const isOutdated = count === undefined ? kept?.length === 0 : count !== kept?.length
        if (isOutdated) mirror.forget({ accountId, id }, ['items'])
        return { id, name }
      })
      yield { ...page, docs }
    }
  }

  const observer = createObserver<PlaylistDoc, PlaylistEdit>(parts, {
    service: 'VERSE',
    noun: 'playlist',
    topic,
    mirror,
    fields: playlistFields,
    shape: storedPlaylistEdit,
    complete: ({ id, name, items }) => (name === undefined ? undefined : { id, name, items }),
    read: (accountId, sought, { lane = 'click', signal }) =>
      findRows<PlaylistDoc>(pages(accountId, { lane, signal }), sought),
  })

  const editor = createEditor(parts, observer, {
    send(sending) {
      const body = playlistBody(sending.change)
      return patch(parts, { topic, root, body, row: wirePartialPlaylist }, sending)
    },
  })

  return { observer, editor, pages }
}
