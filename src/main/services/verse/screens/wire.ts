import { z } from 'zod'
import type { ScreenChange } from '../../../../shared/contract/screens.ts'
import type { ScreenDoc } from '../../../edits/ad-platform.ts'
import { ifGiven, orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { SCREEN_FIELDS } from '../assumptions.ts'

export type { ScreenDoc }

export const wireScreen = z
  .object({
    id: remoteId,
    venue_id: remoteId,
    label: orNull(z.string()),
    platform: orNull(z.string()),
    status: z.string(),
    last_seen_at: orNull(remoteInstant),
    sense_paired: z.boolean().catch(false),
    // Assumed: the names of these two, and that the ratio runs from 0 to 1.
    ad_ratio: ifGiven(z.number().min(0).max(1)),
    playlist_id: ifGiven(remoteId.nullable()),
  })
  .transform((screen): ScreenDoc => ({
    id: screen.id,
    venueId: screen.venue_id,
    label: screen.label || screen.id,
    platform: screen.platform,
    status: screen.status,
    lastSeenAt: screen.last_seen_at,
    sensePaired: screen.sense_paired,
    adRatio: screen.ad_ratio,
    playlistId: screen.playlist_id,
  }))

/** Assumed: registering returns the screen, or at least its id. */
export const wireRegistered = z.union([wireScreen, z.object({ id: remoteId })])

export function screenBody(change: ScreenChange) {
  return {
    [SCREEN_FIELDS.label]: change.label,
    [SCREEN_FIELDS.venueId]: change.venueId,
    [SCREEN_FIELDS.adRatio]: change.adRatio,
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
