import { z } from 'zod'
import { bulkJob, changePreview, some } from './bulk.ts'
import { id, line, ref, warned } from './common.ts'
import { thumbnail } from './creatives.ts'
import { command, nothing, query } from './define.ts'

/** Past this many, screens are counted and not named. */
export const SCREENS_NAMED = 5

const named = z.array(z.object({ id, name: z.string() }))

const subject = ref.extend({
  kind: z.enum(['creative', 'image', 'playlist', 'screen', 'campaign']),
})
export type Subject = z.infer<typeof subject>

const uses = warned.extend({
  /** The playlists that hold a creative or an image. */
  playlists: named,
  /** The screens that play it now, or play one of those playlists. */
  screens: z.object({ total: z.int(), first: named }),
  schedules: named,
  /** Changes with a start or a put-back still to come. */
  changes: named,
})
export type Uses = z.infer<typeof uses>

const replacement = ref.extend({ withId: id })

const image = z.object({ id, name: z.string().nullable(), thumbnail: z.string().nullable() })
export type Image = z.infer<typeof image>

export const libraryMethods = {
  'uses.list': query({
    summary: 'The playlists, screens, schedules and dated changes that depend on something.',
    reads: ['playlists', 'screens', 'guards', 'bulk'],
    input: subject,
    output: uses,
  }),
  'creatives.previewReplace': command({
    summary:
      'Find every campaign and playlist with a creative, and show each with another in its place.',
    input: replacement,
    output: changePreview,
  }),
  'creatives.replace': command({
    summary:
      'Start a change that puts another creative in its place, everywhere or in `only` these.',
    input: replacement.extend({ only: some(id).optional() }),
    output: bulkJob,
  }),
  'images.list': query({
    summary: 'The images that were given a name or a thumbnail on this computer.',
    reads: ['playlists'],
    input: z.object({ accountId: id }),
    output: z.object({ images: z.array(image) }),
  }),
  'images.update': command({
    summary: 'Give an image (`ast_…`) a name or a thumbnail, or with null take one away.',
    input: ref.extend({
      name: line('a name', 80).nullable().optional(),
      thumbnail: thumbnail.nullable().optional(),
    }),
    output: nothing,
  }),
}
