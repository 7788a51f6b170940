import { z } from 'zod'
import type { ScreenChange } from '../../../../shared/contract/screens.ts'
import { ifGiven, orNull, remoteDecimal, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { SCREEN_FIELDS } from '../assumptions.ts'

// Assumed: the names of these two. The ratio's unit is learnt in `ad-ratio.ts`.
const settings = {
  ad_ratio: ifGiven(
    z.union([z.number(), remoteDecimal.transform(Number)]).pipe(z.number().min(0).max(100)),
  ),
  playlist_id: ifGiven(remoteId.nullable()),
}

/** A listed screen. `adFigure` is its ad ratio in VERSE's own unit. */
export const wireScreen = z
  .object({
    id: remoteId,
    venue_id: remoteId,
    label: orNull(z.string()),
    platform: orNull(z.string()),
    status: z.string(),
    last_seen_at: orNull(remoteInstant),
    sense_paired: z.boolean().catch(false),
    ...settings,
  })
  .transform((screen) => ({
    id: screen.id,
    venueId: screen.venue_id,
    label: screen.label || screen.id,
    platform: screen.platform,
    status: screen.status,
    lastSeenAt: screen.last_seen_at,
    sensePaired: screen.sense_paired,
    adFigure: screen.ad_ratio,
    playlistId: screen.playlist_id,
  }))

/** The reply to a write, which may hold any part of the screen. */
export const wirePartialScreen = z
  .object({
    id: remoteId,
    venue_id: ifGiven(remoteId),
    label: ifGiven(z.string().min(1)),
    platform: ifGiven(z.string()),
    status: ifGiven(z.string()),
    last_seen_at: ifGiven(remoteInstant),
    sense_paired: ifGiven(z.boolean()),
    ...settings,
  })
  .transform((screen) => ({
    id: screen.id,
    venueId: screen.venue_id,
    label: screen.label,
    platform: screen.platform,
    // Beside an id alone, a word like "updated" is the status of the request.
    status: screen.venue_id && screen.status,
    lastSeenAt: screen.last_seen_at,
    sensePaired: screen.sense_paired,
    adFigure: screen.ad_ratio,
    playlistId: screen.playlist_id,
  }))

export function screenBody(change: ScreenChange, adFigure: number | undefined) {
  return {
    [SCREEN_FIELDS.label]: change.label,
    [SCREEN_FIELDS.venueId]: change.venueId,
    [SCREEN_FIELDS.adRatio]: adFigure,
    [SCREEN_FIELDS.playlistId]: change.playlistId,
  }
}

export const wireMinted = z.object({
  // A code sent as a number has lost its leading zeros.
  code: z.union([z.string(), z.int().transform((code) => String(code).padStart(6, '0'))]),
  claim_url: orNull(z.url({ protocol: /^https?$/ })),
})

/** Assumed: the new screen's id is called `screen_id`. */
export const wirePairing = z.object({ claimed: z.boolean(), screen_id: orNull(remoteId) })
