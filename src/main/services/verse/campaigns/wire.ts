import { z } from 'zod'
import type { CampaignPlan } from '../../../../shared/contract/campaigns.ts'
import type { CampaignDoc, CampaignEdit } from '../../../edits/docs.ts'
import type { Shown } from '../../../edits/fields.ts'
import { ifGiven, orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { RESUMED_STATUS } from '../assumptions.ts'
import { moneyBody, wireMoney } from '../money.ts'
import { wireForecast } from '../reports/wire.ts'

export const KNOWN_STATUSES = [
  'pending_review',
  'scheduled',
  'live',
  'paused',
  'finished',
  'rejected',
]

type Json = NonNullable<CampaignDoc['otherTargets']>
const json = z.record(z.string(), z.json())

const knownTargets = z
  .object({
    cities: z.array(z.string()).nullish(),
    venue_types: z.array(z.string()).nullish(),
    daypart: z.object({ start: z.string(), end: z.string() }).nullish(),
  })
  .transform(({ cities, venue_types, daypart }) => ({
    cities: cities ?? [],
    venueTypes: venue_types ?? [],
    // An hour may be given with its seconds.
    daypart: daypart ? { start: daypart.start.slice(0, 5), end: daypart.end.slice(0, 5) } : null,
  }))

/** The keys that Placard has no field for, including those inside the daypart. */
function otherTargetsIn({ cities, venue_types, daypart, ...others }: Json): Json {
  const { start, end, ...inDaypart } = json.safeParse(daypart).data ?? {}
  return Object.keys(inDaypart).length > 0 ? { ...others, daypart: inDaypart } : others
}

const listed = {
  id: remoteId,
  name: z.string(),
  status: z.string(),
  budget: wireMoney,
  spent: wireMoney.nullish(),
  starts: orNull(remoteInstant),
  ends: orNull(remoteInstant),
}

// Assumed: a fetched campaign has the fields that it was created with, under the same names.
const detailed = {
  category: ifGiven(z.string()),
  targets: ifGiven(json),
  creatives: ifGiven(
    z.array(z.union([remoteId, z.object({ id: remoteId }).transform(({ id }) => id)])),
  ),
  // Assumed: weights are read and written as a map from a creative's id to a number.
  creative_weights: ifGiven(z.record(z.string(), z.number().min(0))),
  rate: ifGiven(wireMoney),
}

function detailsOf(row: z.output<z.ZodObject<typeof detailed>>) {
  return {
    category: row.category,
    targets: row.targets && knownTargets.safeParse(row.targets).data,
    otherTargets: row.targets && otherTargetsIn(row.targets),
    creativeIds: row.creatives,
    creativeWeights: row.creative_weights,
    rate: row.rate,
  }
}

/** A listed or fetched campaign. Its `spent` is undefined where VERSE does not give it. */
export const wireCampaign = z.object({ ...listed, ...detailed }).transform((row) => {
  const { id, name, status, budget, spent, starts, ends } = row
  const spend = { spent: spent ?? undefined, spentUnknown: spent ? false : undefined }
  return { id, name, status, budget, ...spend, starts, ends, ...detailsOf(row) }
})

/** The reply to a write, which may hold any part of the campaign. */
export const wirePartialCampaign = z
  .object({
    id: remoteId,
    name: ifGiven(listed.name),
    status: ifGiven(listed.status),
    budget: ifGiven(wireMoney),
    spent: ifGiven(wireMoney),
    starts: ifGiven(remoteInstant),
    ends: ifGiven(remoteInstant),
    ...detailed,
  })
  .transform((row): Shown<CampaignDoc> => {
    const { id, name, budget, spent, starts, ends } = row
    // Beside an id alone, a word like "updated" is the status of the request.
    const isOwn = name !== undefined || KNOWN_STATUSES.includes(row.status ?? '')
    const status = isOwn ? row.status : undefined
    const spentUnknown = spent && false
    return { id, name, status, budget, spent, spentUnknown, starts, ends, ...detailsOf(row) }
  })

export const wireCreationForecast = z.object({ forecast: orNull(wireForecast) })

function targetsBody({ cities, venueTypes, daypart }: CampaignPlan['targets'], others: Json = {}) {
  const hours = daypart ? { ...json.safeParse(others.daypart).data, ...daypart } : undefined
  return { ...others, cities, venue_types: venueTypes, daypart: hours }
}

/**
 * Assumed: a change takes the fields of a creation, and `targets` is replaced as a whole. So the
 * targets that Placard does not know are sent back with it.
 */
export function campaignBody(edit: CampaignEdit, otherTargets?: Json) {
  return {
    name: edit.name,
    category: edit.category,
    budget: edit.budget && moneyBody(edit.budget),
    targets: edit.targets && targetsBody(edit.targets, otherTargets),
    creatives: edit.creativeIds,
    schedule: edit.schedule,
    creative_weights: edit.creativeWeights,
    status: edit.status === 'live' ? RESUMED_STATUS : edit.status,
  }
}

export function forecastBody({ budget, targets, schedule }: CampaignPlan) {
  return { budget: moneyBody(budget), ...targetsBody(targets), schedule }
}
