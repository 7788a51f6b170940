import { z } from 'zod'
import { stored } from '../store/stored.ts'

// These check shape only. What a service shows need not keep to Placard's limits on input.

const money = z.object({ amount: z.string(), currency: z.string() })
const json = z.record(z.string(), z.json())

const targets = z.object({
  cities: z.array(z.string()),
  venueTypes: z.array(z.string()),
  daypart: z.object({ start: z.string(), end: z.string() }).nullable(),
})

const campaignTerms = z
  .object({
    category: z.string(),
    targets,
    creativeIds: z.array(z.string()),
    creativeWeights: z.record(z.string(), z.number()),
  })
  .partial()

export const campaignDoc = campaignTerms.extend({
  id: z.string(),
  name: z.string(),
  status: z.string(),
  budget: money,
  spent: money,
  spentUnknown: z.boolean().optional(),
  starts: z.string().nullable(),
  ends: z.string().nullable(),
  otherTargets: json.optional(),
  rate: money.optional(),
})
export type CampaignDoc = z.infer<typeof campaignDoc>
export const storedCampaign = stored('campaign', campaignDoc)

/** A `category` can be given only to a new campaign. */
const campaignEdit = campaignTerms
  .extend({
    name: z.string(),
    status: z.enum(['paused', 'live']),
    budget: money,
    schedule: z.object({ starts: z.string(), ends: z.string() }),
  })
  .partial()
export type CampaignEdit = z.infer<typeof campaignEdit>
export const storedCampaignEdit = stored('change to a campaign', campaignEdit)

const screenEdit = z
  .object({
    label: z.string(),
    venueId: z.string(),
    adRatio: z.number(),
    playlistId: z.string().nullable(),
  })
  .partial()
export const storedScreenEdit = stored('change to a screen', screenEdit)

export const screenDoc = screenEdit.extend({
  id: z.string(),
  label: z.string(),
  venueId: z.string(),
  platform: z.string().nullable(),
  status: z.string(),
  lastSeenAt: z.string().nullable(),
  sensePaired: z.boolean(),
})
export type ScreenDoc = z.infer<typeof screenDoc>
export const storedScreen = stored('screen', screenDoc)

const item = z.object({ extra: json.optional() })
const timed = item.extend({ durationMs: z.number() })
const items = z.array(
  z.discriminatedUnion('type', [
    timed.extend({ type: z.literal('ai_menu'), template: z.string() }),
    timed.extend({ type: z.literal('image'), assetId: z.string() }),
    timed.extend({ type: z.literal('sponsorship'), assetId: z.string() }),
    timed.extend({ type: z.literal('creative'), creativeId: z.string() }),
    item.extend({ type: z.literal('ad_slot'), weight: z.number() }),
    item.extend({ type: z.literal('other'), kind: z.string(), durationMs: z.number().nullable() }),
  ]),
)

/** `items` is absent where the service has not shown them. */
export const playlistDoc = z.object({ id: z.string(), name: z.string(), items: items.optional() })
export type PlaylistDoc = z.infer<typeof playlistDoc>
export const storedPlaylist = stored('playlist', playlistDoc)

const playlistEdit = z.object({ name: z.string(), items }).partial()
export type PlaylistEdit = z.infer<typeof playlistEdit>
export const storedPlaylistEdit = stored('change to a playlist', playlistEdit)
