import { z } from 'zod'
import { DAY, floorTo, isoDate, isoTime, MINUTE } from '../common/clock.ts'
import { cycle } from '../common/random.ts'
import { deliveredBy, review, type Campaign } from './campaign.ts'
import { isAt, placesOf } from './places.ts'
import { dateSchema, opensAt } from './plan.ts'
import type { World } from './request.ts'
import { passes } from './table.ts'
import type { Workspace } from './workspace.ts'

const LARGEST_PAGE = 100

export const scanQuery = z.object({
  from: dateSchema.optional(),
  to: dateSchema.optional(),
  campaign_id: z.string().optional(),
  venue: z.string().optional(),
  city: z.string().optional(),
  limit: z.coerce.number().int().min(1).default(20),
  cursor: z
    .string()
    .transform((cursor) => Buffer.from(cursor, 'base64url').toString())
    .pipe(z.string().regex(/^\d+:\d+$/, 'is not one that this list gave out'))
    .transform((position) => position.split(':').map(Number))
    .optional(),
})
type ScanQuery = z.infer<typeof scanQuery>

function daypartAt(time: number): string {
  const hour = new Date(time).getUTCHours()
  if (hour < 6 || hour >= 22) return 'late'
  return hour < 11 ? 'morning' : hour < 17 ? 'afternoon' : 'evening'
}

const scansBy = (campaign: Campaign, time: number) => deliveredBy(campaign, time).scans

/** The start of the last minute before `until` that holds a scan, found by halving. */
function lastBusyMinute(campaigns: Campaign[], from: number, until: number): number | null {
  const totalBy = (time: number) => campaigns.reduce((sum, each) => sum + scansBy(each, time), 0)
  const total = totalBy(until)
  if (until <= from || totalBy(from) === total) return null
  let [low, high] = [from, until]
  while (high - low > MINUTE) {
    const middle = floorTo((low + high) / 2, MINUTE)
    if (totalBy(middle) < total) low = middle
    else high = middle
  }
  return low
}

/** A page of the log, newest first. Scans are worked out from delivery, and none is stored. */
export function scanPage(workspace: Workspace, query: ScanQuery, now: number) {
  const from = query.from ? Date.parse(query.from) : 0
  const latest = Math.min(floorTo(now, MINUTE), query.to ? Date.parse(query.to) + DAY : Infinity)
  const [until = latest, alreadyGiven = 0] = query.cursor ?? []
  const sources = workspace.campaigns
    .all()
    .filter((each) => passes(query.campaign_id, each.id))
    .filter((each) => scansBy(each, until) > scansBy(each, from))
    .map((campaign) => ({ campaign, places: placesOf(campaign, workspace) }))
    .filter(({ places }) => places.some((place) => isAt(place, query)))
  const campaigns = sources.map(({ campaign }) => campaign)

  const scansIn = (minute: number) =>
    sources
      .flatMap(({ campaign, places }) => {
        const first = scansBy(campaign, minute)
        const count = scansBy(campaign, minute + MINUTE) - first
        return Array.from({ length: count }, (_, index) => ({
          campaign,
          serial: first + index,
          place: cycle(places, first + index),
          time: minute + ((index + (((first * 37) % 60) + 0.5) / 60) * MINUTE) / count,
        }))
      })
      .filter(({ place }) => isAt(place, query))
      .toSorted((a, b) => b.time - a.time)

  const data = []
  let minute = lastBusyMinute(campaigns, from, until)
  for (let skip = alreadyGiven; minute !== null; skip = 0) {
    for (const [index, { campaign, serial, place, time }] of scansIn(minute)
      .slice(skip)
      .entries()) {
      if (data.length === Math.min(query.limit, LARGEST_PAGE)) {
        const cursor = Buffer.from(`${minute + MINUTE}:${skip + index}`).toString('base64url')
        return { data, has_more: true, next_cursor: cursor }
      }
      data.push({
        id: `scn_${campaign.id.slice('cmp_'.length)}${serial.toString(36).padStart(5, '0')}`,
        at: isoTime(time),
        campaign_id: campaign.id,
        creative_id: campaign.creatives[serial % campaign.creatives.length] ?? null,
        ...place,
        daypart: daypartAt(time),
      })
    }
    minute = lastBusyMinute(campaigns, from, minute)
  }
  return { data, has_more: false, next_cursor: null }
}

/** A power of two, so that the count of scans is exact in floating point. */
const IMPRESSIONS_PER_SCAN = 256

/** Adds a campaign that ran round the clock for the seven days to yesterday and drew `count` scans. */
export function addScannedCampaign({ clock, random }: World, workspace: Workspace, count: number) {
  const now = clock.worldTime()
  const schedule = { starts: isoDate(now - 7 * DAY), ends: isoDate(now - DAY) }
  const campaign = workspace.campaigns.add({
    id: random.id('cmp'),
    name: 'Scan to win',
    category: 'retail',
    standing: 'pending_review',
    createdAt: opensAt(schedule),
    budget: count * IMPRESSIONS_PER_SCAN,
    rate: 100,
    scanRate: 1 / IMPRESSIONS_PER_SCAN,
    pace: 1.001,
    targets: { cities: [], venue_types: [], daypart: { start: '00:00', end: '24:00' } },
    schedule,
    creatives: workspace.creatives
      .all()
      .slice(0, 2)
      .map(({ id }) => id),
    weights: {},
    runs: [],
  })
  review(campaign, true, campaign.createdAt)
  return { campaignId: campaign.id, from: schedule.starts, to: schedule.ends }
}
