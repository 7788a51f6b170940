import { z } from 'zod'
import { id, line, listInput, page, ref, sorting, warned } from './common.ts'
import { command, query } from './define.ts'

const durationMs = z
  .int('Enter a duration.')
  .min(1000, 'Show it for at least 1 second.')
  .max(3_600_000, 'Show it for at most an hour.')
const assetId = line('an asset id', 200)

const playlistItem = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ai_menu'), template: line('a template', 80), durationMs }),
  z.object({ type: z.literal('image'), assetId, durationMs }),
  z.object({ type: z.literal('creative'), creativeId: line('a creative', 200), durationMs }),
  z.object({ type: z.literal('sponsorship'), assetId, durationMs }),
  z.object({
    type: z.literal('ad_slot'),
    weight: z
      .number('Enter a weight.')
      .positive('Use a weight above 0.')
      .max(100, 'Use at most 100.'),
  }),
  /** An item that Placard cannot edit. It can be moved, and is saved as it came. */
  z.object({ type: z.literal('other'), kind: z.string(), durationMs: z.number().nullable() }),
])

/** `extra` holds the item's fields that Placard does not know, so that saving keeps them. */
const keptItem = playlistItem.and(z.object({ extra: z.record(z.string(), z.json()).optional() }))
export type PlaylistItem = z.infer<typeof keptItem>

export const playlistDraft = z.object({
  name: line('a name'),
  items: z.array(keptItem).min(1, 'Add at least one item.').max(500, 'Use at most 500 items.'),
})
export type PlaylistDraft = z.infer<typeof playlistDraft>

const playlist = ref.extend({
  name: z.string(),
  items: z.array(keptItem),
  /** How many cached screens play it. */
  screens: z.int(),
  /** How many screens may play it too, because VERSE does not show their playlist. */
  screensUnknown: z.int().optional(),
  /** VERSE has not shown the items, so `items` is empty although the playlist may not be. */
  itemsUnknown: z.boolean().optional(),
  /** What was sent and VERSE has not shown. The fields above hold only what it has. */
  unconfirmed: z
    .object({ name: z.string(), items: z.array(keptItem) })
    .partial()
    .optional(),
})
export type Playlist = z.infer<typeof playlist>

export const playlistMethods = {
  'playlists.list': query({
    summary: 'Cached playlists.',
    reads: ['playlists', 'screens'],
    input: listInput.extend(sorting('name', 'screens')),
    output: page(playlist),
  }),
  'playlists.get': query({
    summary: 'One cached playlist.',
    reads: ['playlists', 'screens'],
    input: ref,
    output: playlist,
  }),
  'playlists.create': command({
    summary: 'Create a playlist.',
    input: playlistDraft.extend({ accountId: id }),
    output: playlist.extend(warned.shape),
  }),
  'playlists.update': command({
    summary: 'Change a playlist’s name or items.',
    input: playlistDraft.partial().extend({
      ...ref.shape,
      /** Needed to set `items` where VERSE does not show the ones that they replace. */
      replaceUnknownItems: z.boolean().default(false),
    }),
    output: playlist.extend(warned.shape),
  }),
  'playlists.assign': command({
    summary: 'Put a playlist on up to 200 screens. One that fails does not stop the others.',
    input: ref.extend({
      screenIds: z.array(id).min(1, 'Choose a screen.').max(200, 'Choose at most 200 screens.'),
    }),
    output: warned.extend({
      /** Includes the screens in `unconfirmed`. */
      assigned: z.int(),
      unconfirmed: z.array(id),
      failures: z.array(z.object({ screenId: id, message: z.string() })),
    }),
  }),
  'playlists.archive': command({
    summary: 'Archive a playlist. Its screens fall back to their venue’s default.',
    input: ref,
    output: warned,
  }),
}
