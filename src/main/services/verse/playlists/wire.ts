import { z } from 'zod'
import type { PlaylistDraft, PlaylistItem } from '../../../../shared/contract/playlists.ts'
import { ifGiven, remoteId } from '../../../net/tolerant.ts'

const duration_ms = z.number()

// Assumed: the names and fields of `creative` and `sponsorship`, which are described but not shown.
const knownItem = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ai_menu'), template: z.string(), duration_ms }),
  z.object({ type: z.literal(['image', 'sponsorship']), asset_id: z.string(), duration_ms }),
  z.object({ type: z.literal('creative'), creative_id: z.string(), duration_ms }),
  z.object({ type: z.literal('ad_slot'), weight: z.number() }),
])

function fromKnown(item: z.infer<typeof knownItem>): PlaylistItem {
  switch (item.type) {
    case 'ai_menu':
      return { type: item.type, template: item.template, durationMs: item.duration_ms }
    case 'creative':
      return { type: item.type, creativeId: item.creative_id, durationMs: item.duration_ms }
    case 'ad_slot':
      return item
    default:
      return { type: item.type, assetId: item.asset_id, durationMs: item.duration_ms }
  }
}

/** Saving sends every item back, so whatever is not understood is carried along, never dropped. */
const wireItem = z.record(z.string(), z.json()).transform((raw): PlaylistItem => {
  const known = knownItem.safeParse(raw).data
  if (!known) {
    const kind = typeof raw.type === 'string' ? raw.type : 'unknown'
    const durationMs = typeof raw.duration_ms === 'number' ? raw.duration_ms : null
    return { type: 'other', kind, durationMs, extra: raw }
  }
  const extra = Object.entries(raw).filter(([field]) => !Object.hasOwn(known, field))
  return { ...fromKnown(known), ...(extra.length > 0 && { extra: Object.fromEntries(extra) }) }
})

/** Assumed: a playlist is shown with the fields that it was created with. */
export const wirePlaylist = z.object({
  id: remoteId,
  name: z.string(),
  items: ifGiven(z.array(wireItem)),
})

/** Assumed: the names under which a list would count items, or mark a playlist as archived. */
export const wireListedPlaylist = wirePlaylist
  .extend({
    item_count: ifGiven(z.int()),
    items_count: ifGiven(z.int()),
    status: ifGiven(z.string()),
    archived: ifGiven(z.boolean()),
  })
  .transform(({ item_count, items_count, status, archived, ...playlist }) => ({
    ...playlist,
    count: item_count ?? items_count,
    isArchived: archived === true || status === 'archived',
  }))

/** The reply to a write. Placard never sends an empty playlist, so no items means none are shown. */
export const wirePartialPlaylist = wirePlaylist
  .extend({ name: ifGiven(z.string()) })
  .transform(({ items, ...playlist }) => ({
    ...playlist,
    items: items?.length ? items : undefined,
  }))

function itemFields(item: PlaylistItem) {
  const { type } = item
  switch (type) {
    case 'ai_menu':
      return { type, template: item.template, duration_ms: item.durationMs }
    case 'creative':
      return { type, creative_id: item.creativeId, duration_ms: item.durationMs }
    case 'ad_slot':
      return { type, weight: item.weight }
    case 'other':
      return {}
    default:
      return { type, asset_id: item.assetId, duration_ms: item.durationMs }
  }
}

export function playlistBody({ name, items }: Partial<PlaylistDraft>) {
  return { name, items: items?.map((item) => ({ ...item.extra, ...itemFields(item) })) }
}
