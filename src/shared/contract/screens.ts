import { z } from 'zod'
import { id, instant, line, listInput, page, ref, sorting } from './common.ts'
import { command, nothing, query } from './define.ts'

/** Six digits kept as text, for a code may start with 0. Spaces and dashes are dropped. */
export const pairingCode = z
  .string('Give the code as a string: it may start with 0.')
  .overwrite((code) => code.replace(/[\s-]/g, ''))
  .regex(/^\d{6}$/, 'Enter the six digits shown on the screen.')

const venueId = line('a venue', 200)

export const screen = ref.extend({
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
})
export type Screen = z.infer<typeof screen>

export const screenChange = z
  .object({
    label: line('a label', 80),
    venueId,
    adRatio: z.number().min(0, 'Use 0% to 100%.').max(1, 'Use 0% to 100%.'),
    playlistId: id.nullable(),
  })
  .partial()
export type ScreenChange = z.infer<typeof screenChange>

const health = z.object({ screens: z.int(), online: z.int(), offline: z.int() })

export const venue = ref.extend({ name: z.string(), ...health.shape })
export type Venue = z.infer<typeof venue>

export const screenMethods = {
  'screens.list': query({
    summary: 'Cached screens.',
    reads: ['screens', 'playlists'],
    input: listInput.extend({
      status: z.string().max(40).optional(),
      venueId: id.optional(),
      playlistId: id.optional(),
      ...sorting('venue', 'label', 'status', 'lastSeen', 'adRatio'),
    }),
    output: page(screen),
  }),
  'screens.summary': query({
    summary: 'How many screens there are, online and offline, in how many venues.',
    reads: ['screens'],
    input: z.object({ accountId: id.optional() }),
    output: health.extend({ venues: z.int() }),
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
    output: screen,
  }),
  'screens.unpair': command({
    summary: 'Unpair a screen. The device returns to its pairing prompt.',
    input: ref,
    output: nothing,
  }),
  'pairing.claim': command({
    summary: 'Register the device that is showing this code.',
    input: z.object({ accountId: id, venueId, label: line('a label', 80), code: pairingCode }),
    output: screen,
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
  'venues.rename': command({
    summary: 'Name a venue. VERSE has no venue names, so this stays on this computer.',
    input: ref.extend({ name: line('a name', 80) }),
    output: nothing,
  }),
}
