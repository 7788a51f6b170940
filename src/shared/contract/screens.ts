import { z } from 'zod'
import {
  id,
  instant,
  isTimeZone,
  line,
  listInput,
  page,
  readWarnings,
  ref,
  sorting,
  timeOfDay,
  warned,
} from './common.ts'
import { command, nothing, query } from './define.ts'

/** Six digits kept as text, for a code may start with 0. Spaces and dashes are dropped. */
export const pairingCode = z
  .string('Give the code as a string: it may start with 0.')
  .overwrite((code) => code.replace(/[\s-]/g, ''))
  .regex(/^\d{6}$/, 'Enter the six digits shown on the screen.')

const venueId = line('a venue', 200)

export const screenChange = z
  .object({
    label: line('a label', 80),
    venueId,
    adRatio: z.number().min(0, 'Use 0% to 100%.').max(1, 'Use 0% to 100%.'),
    playlistId: id.nullable(),
  })
  .partial()
export type ScreenChange = z.infer<typeof screenChange>

const screen = ref.extend({
  label: z.string(),
  venueId: z.string(),
  /** The name given in Placard, or else the venue's id. */
  venueName: z.string(),
  platform: z.string().nullable(),
  /** `online`, `offline`, `paired_idle`, or a new one. */
  status: z.string(),
  lastSeenAt: instant.nullable(),
  sensePaired: z.boolean(),
  /** Share of time given to ads, 0 to 1. Absent where VERSE has not said. */
  adRatio: z.number().optional(),
  /** Null on the venue's default playlist. Absent where VERSE has not said. */
  playlistId: z.string().nullable().optional(),
  playlistName: z.string().nullable(),
  /** What was sent and VERSE has not shown. The fields above hold only what it has. */
  unconfirmed: screenChange.optional(),
})
export type Screen = z.infer<typeof screen>

const savedScreen = screen.extend(warned.shape)

const health = z.object({ screens: z.int(), online: z.int(), offline: z.int() })

const venue = ref.extend({ name: z.string(), ...health.shape })
export type Venue = z.infer<typeof venue>

/** `day` is 1 for Monday. Closing at or before the opening time means on the next day. */
const opening = z.object({ day: z.int().min(1).max(7), opens: timeOfDay, closes: timeOfDay })
export type Opening = z.infer<typeof opening>

export const MAX_OPENINGS_A_DAY = 4
const tag = line('a tag', 40)

/** VERSE knows a venue only by its id. All of this is kept on this computer. */
export const venueDetails = z.object({
  name: line('a name', 80),
  timeZone: z
    .string()
    .max(80)
    .refine(isTimeZone, 'Choose a time zone, like Europe/London.')
    .nullable(),
  /** Null for always open. A day with no opening is closed. */
  hours: z
    .array(opening)
    .max(7 * MAX_OPENINGS_A_DAY)
    .nullable(),
  tags: z.array(tag).max(20, 'Use at most 20 tags.'),
})
export type VenueDetails = z.infer<typeof venueDetails>

const screenFilter = z.object({
  ...listInput.pick({ accountId: true, search: true }).shape,
  status: z.string().max(40).optional(),
  venueId: id.optional(),
  playlistId: id.optional(),
  platform: z.string().max(80).optional(),
  /** A tag of the screen's venue, in any letter case. */
  tag: tag.optional(),
})
export type ScreenFilter = z.infer<typeof screenFilter>

export const savedFilter = z.object({ name: line('a name', 60), filter: screenFilter })
export type SavedFilter = z.infer<typeof savedFilter>

/** How long a screen's history is kept. */
export const UPTIME_DAYS = 90

const uptime = z.object({
  onlineMs: z.number(),
  offlineMs: z.number(),
  unknownMs: z.number(),
  /** End to end, oldest first. The status is null where Placard was not watching. */
  stretches: z.array(z.object({ from: instant, to: instant, status: z.string().nullable() })),
})
export type Uptime = z.infer<typeof uptime>

export const screenMethods = {
  'screens.list': query({
    summary: 'Cached screens.',
    reads: ['screens', 'playlists'],
    input: listInput.extend({
      ...screenFilter.shape,
      ...sorting('venue', 'label', 'status', 'lastSeen', 'adRatio'),
    }),
    output: page(screen),
  }),
  'screens.summary': query({
    summary: 'How many screens there are, online and offline, in how many venues.',
    reads: ['screens'],
    input: z.object({ accountId: id.optional() }),
    output: health.extend({ venues: z.int(), ...readWarnings }),
  }),
  'screens.facets': query({
    summary: 'The platforms and venue tags that screens can be filtered by.',
    reads: ['screens'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({ platforms: z.array(z.string()), tags: z.array(z.string()) }),
  }),
  'screens.filters': query({
    summary: 'The saved filters, each an input for `screens.list`.',
    reads: ['screens'],
    input: nothing,
    output: z.object({ filters: z.array(savedFilter) }),
  }),
  'screens.saveFilter': command({
    summary: 'Save a filter, in place of any with the same name.',
    input: savedFilter,
    output: nothing,
  }),
  'screens.removeFilter': command({
    summary: 'Delete a saved filter.',
    input: savedFilter.pick({ name: true }),
    output: nothing,
  }),
  'screens.uptime': query({
    summary: 'What Placard saw of a screen over the last days.',
    reads: ['screens', 'sync'],
    input: ref.extend({ days: z.int().min(1).max(UPTIME_DAYS).default(7) }),
    output: uptime,
  }),
  'screens.get': query({
    summary: 'One cached screen.',
    reads: ['screens', 'playlists'],
    input: ref,
    output: screen,
  }),
  'screens.update': command({
    summary: 'Change the given fields of a screen.',
    input: screenChange.extend(ref.shape),
    output: savedScreen,
  }),
  'screens.unpair': command({
    summary: 'Unpair a screen. The device returns to its pairing prompt.',
    input: ref,
    output: warned,
  }),
  'pairing.claim': command({
    summary: 'Register the device that is showing this code.',
    input: z.object({ accountId: id, venueId, label: line('a label', 80), code: pairingCode }),
    output: savedScreen,
  }),
  'pairing.mint': command({
    summary: 'Mint a code to enter on a device. It lives 60 seconds.',
    input: z.object({ accountId: id, venueId }),
    output: z.object({
      code: z.string(),
      /** By this computer's clock, whatever VERSE's says. */
      expiresAt: instant,
      claimUrl: z.string().nullable(),
    }),
  }),
  'pairing.check': command({
    summary: 'Ask whether a minted code was claimed. If so, its screen is cached on return.',
    input: z.object({ accountId: id, code: pairingCode }),
    output: z.object({
      state: z.enum(['waiting', 'claimed', 'expired']),
      screenId: z.string().nullable(),
    }),
  }),
  'venues.list': query({
    summary: 'The venues that screens belong to, with their health.',
    reads: ['screens'],
    input: listInput.extend(sorting('name', 'offline')),
    output: page(venue),
  }),
  'venues.get': query({
    summary: 'A venue’s name, time zone, opening hours and tags.',
    reads: ['screens'],
    input: ref,
    output: venueDetails.extend(ref.shape),
  }),
  'venues.update': command({
    summary: 'Change the given details of a venue. They stay on this computer.',
    input: venueDetails.partial().extend(ref.shape),
    output: nothing,
  }),
  'venues.rename': command({
    summary: 'Name a venue. VERSE has no venue names, so this stays on this computer.',
    input: ref.extend({ name: line('a name', 80) }),
    output: nothing,
  }),
}
