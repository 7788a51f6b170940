import { z } from 'zod'
import { MAX_BULK_ITEMS } from './bulk.ts'
import { id, instant, page, paging, ref } from './common.ts'
import { uploadDraft } from './creatives.ts'
import { command, nothing, query } from './define.ts'
import { savedFilter } from './screens.ts'

export const MESSAGE_LIMITS = { characters: 240, lines: 8 }
export const ORIENTATIONS = uploadDraft.shape.orientation.options
export type Orientation = (typeof ORIENTATIONS)[number]
const MAX_STILL_MB = 3

export const messageText = z
  .string()
  .trim()
  .min(1, 'Type the message.')
  .max(MESSAGE_LIMITS.characters, `Use at most ${MESSAGE_LIMITS.characters} characters.`)
  .regex(/^[\P{Cc}\n]*$/u, 'Remove tabs and control characters.')
  .refine(
    (text) => text.split('\n').length <= MESSAGE_LIMITS.lines,
    `Use at most ${MESSAGE_LIMITS.lines} lines.`,
  )

const still = z.object({
  pngBase64: z
    .string()
    .max(Math.ceil((MAX_STILL_MB * 2 ** 20) / 3) * 4, `A still may be ${MAX_STILL_MB} MB at most.`)
    .regex(/^iVBORw0KGgo[A-Za-z\d+/]+={0,2}$/, 'Give a PNG image in base64.'),
  thumbnail: uploadDraft.shape.thumbnail,
})
export type Still = z.infer<typeof still>

const message = ref.extend({
  text: z.string(),
  /** It can be shown once VERSE has transcoded both stills. */
  state: z.enum(['uploading', 'transcoding', 'ready', 'failed']),
  problem: z.string().nullable(),
})
export type TakeoverMessage = z.infer<typeof message>

/**
 * How far a takeover has come on one screen. Only `showing` is confirmed by VERSE for a screen that
 * is online. `changed`: someone has given it another playlist since.
 */
const reach = z.enum([
  'failed',
  'skipped',
  'changed',
  'offline',
  'unconfirmed',
  'waiting',
  'showing',
])
export const REACHES = reach.options
export type Reach = z.infer<typeof reach>

/** `id` is also that of the change that carries it. */
const takeover = ref.extend({
  /** The playlist's name, or the message. */
  name: z.string(),
  playlistId: id,
  /** `incomplete`: it was ended, but some screens could not be put back. End it again to retry. */
  state: z.enum(['active', 'ending', 'incomplete', 'ended']),
  startedAt: instant,
  endedAt: instant.nullable(),
  total: z.int(),
  /** While it is active, how many screens have come how far. */
  screens: z.record(reach, z.int()).nullable(),
  /** Once it has been ended, how many screens are still to be put back. */
  left: z.int(),
  /** Why nothing can be sent just now, if that is so. */
  heldBy: z.string().nullable(),
  /** The change that puts the screens back. */
  putBackId: id.nullable(),
})
export type Takeover = z.infer<typeof takeover>

const takeoverScreen = ref.extend({
  label: z.string(),
  venueName: z.string(),
  reach,
  message: z.string().nullable(),
})
export type TakeoverScreen = z.infer<typeof takeoverScreen>

const scope = z.object({
  accountId: id,
  /** A filter of `screens.list`. With neither this nor `screenIds`, it takes every screen. */
  where: savedFilter.shape.filter.omit({ accountId: true }).strict().default({}),
  screenIds: z.array(id).min(1, 'Choose a screen.').max(MAX_BULK_ITEMS).optional(),
})
export type TakeoverScope = z.output<typeof scope>

const one = z.object({ id })

export const takeoverMethods = {
  'takeovers.preview': query({
    summary:
      'How many screens a takeover would cover, and how long it would take. Nothing is sent.',
    reads: ['screens', 'takeovers'],
    input: scope,
    output: z.object({
      screens: z.int(),
      venues: z.int(),
      offline: z.int(),
      /** Screens that another takeover already has. */
      taken: z.int(),
      /** Screens whose present playlist or ad ratio VERSE does not show. */
      unknown: z.int(),
      durationMs: z.int(),
    }),
  }),
  'takeovers.start': command({
    summary:
      'Put a playlist or a prepared message on screens, with no ads, ahead of all other traffic, until it is ended.',
    input: scope.extend({ playlistId: id.optional(), messageId: id.optional() }),
    output: takeover,
  }),
  'takeovers.end': command({
    summary:
      'Put each screen back to what is due by now. Asked again, it retries those that failed.',
    input: one,
    output: takeover,
  }),
  'takeovers.list': query({
    summary: 'The takeovers that have not wholly ended, newest first.',
    reads: ['takeovers', 'bulk', 'screens', 'accounts'],
    input: nothing,
    output: z.object({ rows: z.array(takeover) }),
  }),
  'takeovers.get': query({
    summary: 'One takeover, and how far it has come.',
    reads: ['takeovers', 'bulk', 'screens', 'accounts'],
    input: one,
    output: takeover,
  }),
  'takeovers.screens': query({
    summary: 'An active takeover’s screens, those that it missed first. `missed` keeps only those.',
    reads: ['takeovers', 'bulk', 'screens', 'accounts'],
    madeFrom: ['screens'],
    input: paging.extend({ id, missed: z.boolean().default(false) }),
    output: page(takeoverScreen),
  }),
  'takeovers.prepareMessage': command({
    summary:
      'Upload a message’s two stills, so that VERSE has transcoded them before they are needed.',
    input: z.object({ accountId: id, text: messageText, landscape: still, portrait: still }),
    output: message,
  }),
  'takeovers.messages': query({
    summary: 'The prepared messages, newest first, and whether VERSE has transcoded each.',
    reads: ['takeovers', 'uploads', 'creatives'],
    input: z.object({ accountId: id }),
    output: z.object({ rows: z.array(message) }),
  }),
  'takeovers.removeMessage': command({
    summary: 'Forget a prepared message. Its creatives and playlist stay at VERSE.',
    input: ref,
    output: nothing,
  }),
}
