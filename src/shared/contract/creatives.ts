import { z } from 'zod'
import { base64Part, id, line, listInput, page, ref, warned } from './common.ts'
import { command, nothing, query } from './define.ts'

export const MAX_FILE_MB = 1000
export const MAX_FILE_BYTES = MAX_FILE_MB * 2 ** 20
export const SECONDS = { least: 6, most: 15 }
export const MAX_UPLOADS = 50
const MAX_THUMBNAIL_LENGTH = 200_000

/**
 * In base64 this stays under V8's 128 KB line for large objects, which are freed late. It is a
 * multiple of three, so that it needs no padding.
 */
export const CHUNK_BYTES = 90 * 1024

export const creative = ref.extend({
  name: z.string(),
  /** `awaiting_upload`, `draft`, `ready`, `rejected`, or a new one. */
  status: z.string(),
  orientation: z.string().nullable(),
  durationMs: z.number().nullable(),
})
export type Creative = z.infer<typeof creative>

export const thumbnail = z
  .string()
  .max(MAX_THUMBNAIL_LENGTH)
  .regex(/^data:image\/jpeg;base64,[\w+/=]+$/, 'Give a JPEG as a data address.')

const lasts = `A creative lasts ${SECONDS.least} to ${SECONDS.most} seconds.`

export const uploadDraft = z.object({
  accountId: id,
  name: line('a name'),
  filename: line('a file name', 255),
  type: z.enum(['video/mp4', 'video/quicktime', 'video/webm', 'image/jpeg', 'image/png']),
  size: z
    .int()
    .min(1, 'The file is empty.')
    .max(MAX_FILE_BYTES, `A file may be ${MAX_FILE_MB} MB at most.`),
  orientation: z.enum(['portrait', 'landscape']),
  durationMs: z
    .int()
    .min(SECONDS.least * 1000, lasts)
    .max(SECONDS.most * 1000, lasts),
  thumbnail: thumbnail.optional(),
})
export type UploadDraft = z.output<typeof uploadDraft>

const upload = ref.extend({
  name: z.string(),
  filename: z.string(),
  size: z.int(),
  state: z.enum(['copying', 'queued', 'sending', 'sent', 'failed', 'cancelled']),
  /** The bytes copied while `copying`, and after that the bytes sent. */
  done: z.int(),
  problem: z.string().nullable(),
  ...warned.shape,
  canRetry: z.boolean(),
  /** What VERSE has made of a file that was sent. */
  creative: creative.nullable(),
})
export type Upload = z.infer<typeof upload>

const creativeUse = ref.extend({
  name: z.string(),
  status: z.string(),
  /** The creative's part of the campaign's rotation, from 0 to 1. */
  share: z.number(),
  /** Whether deleting the creative would leave this live campaign with nothing to play. */
  wouldPause: z.boolean(),
})
export type CreativeUse = z.infer<typeof creativeUse>

const one = z.object({ id })

export const creativeMethods = {
  'creatives.list': query({
    summary: 'Cached creatives, by name.',
    reads: ['creatives'],
    input: listInput.extend({
      status: z.string().max(40).optional(),
      orientation: z.string().max(40).optional(),
    }),
    output: page(creative),
  }),
  'creatives.get': query({
    summary: 'One cached creative, with its thumbnail if it was uploaded from this profile.',
    reads: ['creatives'],
    input: ref,
    output: creative.extend({ thumbnail: z.string().nullable() }),
  }),
  'creatives.uses': query({
    summary: 'The campaigns known to use a creative, and how many have not been read yet.',
    reads: ['creatives', 'campaigns'],
    input: ref,
    output: z.object({ rows: z.array(creativeUse), unread: z.int() }),
  }),
  'creatives.findUses': command({
    summary: 'Fetch which creatives each campaign uses. `recheckLive` trusts no live one’s cache.',
    input: z.object({ accountId: id, recheckLive: z.boolean().default(false) }),
    output: nothing,
  }),
  'creatives.delete': command({
    summary: 'Delete a creative. VERSE pauses live campaigns that have no other.',
    input: ref,
    output: warned,
  }),
  'uploads.begin': command({
    summary: 'Announce a file to upload as a creative. Its bytes follow through uploads.append.',
    input: uploadDraft,
    output: one,
  }),
  'uploads.append': command({
    summary: 'Add the next 90 KB or less of a file, in base64. The last part starts the upload.',
    input: one.extend({
      offset: z.int().min(0),
      data: base64Part(CHUNK_BYTES),
    }),
    output: nothing,
  }),
  'uploads.list': query({
    summary: 'Unfinished uploads, and those sent since Placard started, oldest first.',
    reads: ['uploads', 'creatives'],
    input: nothing,
    output: z.object({ rows: z.array(upload) }),
  }),
  'uploads.cancel': command({
    summary: 'Stop an upload and give up its slot at VERSE.',
    input: one,
    output: nothing,
  }),
  'uploads.retry': command({
    summary: 'Send a failed or cancelled upload again.',
    input: one,
    output: nothing,
  }),
  'uploads.dismiss': command({
    summary: 'Forget an upload, stopping it if need be. A creative that was sent stays.',
    input: one,
    output: nothing,
  }),
}
