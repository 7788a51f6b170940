import { z } from 'zod'
import type { CampaignDraft, CampaignPlan } from '../../../../shared/contract/campaigns.ts'
import type { CampaignDoc } from '../../../edits/ad-platform.ts'
import { ifGiven, orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { moneyBody, wireMoney } from '../money.ts'
import { wireForecast } from '../reports/wire.ts'

export type { CampaignDoc }

const wireTargets = z
  .object({
    cities: z.array(z.string()).nullish(),
    venue_types: z.array(z.string()).nullish(),
    daypart: z.object({ start: z.string(), end: z.string() }).nullish(),
  })
  .transform((targets) => ({
    cities: targets.cities ?? [],
    venueTypes: targets.venue_types ?? [],
    daypart: targets.daypart ?? null,
  }))

export const wireCampaign = z
  .object({
    id: remoteId,
    name: z.string(),
    status: z.string(),
    budget: wireMoney,
    spent: wireMoney.nullish(),
    starts: orNull(remoteInstant),
    ends: orNull(remoteInstant),
    // Assumed: a fetched campaign has the fields that it was created with, under the same names.
    category: ifGiven(z.string()),
    targets: ifGiven(wireTargets),
    creatives: ifGiven(
      z.array(z.union([remoteId, z.object({ id: remoteId }).transform(({ id }) => id)])),
    ),
    // Assumed: weights are read and written as a map from a creative's id to a number.
    creative_weights: ifGiven(z.record(z.string(), z.number().min(0))),
    rate: ifGiven(wireMoney),
  })
  .transform(
    ({ creatives, creative_weights: creativeWeights, spent, ...campaign }): CampaignDoc => ({
      ...campaign,
      spent: spent ?? { amount: '0.00', currency: campaign.budget.currency },
      creativeIds: creatives,
      creativeWeights,
    }),
  )

/** Creating returns only part of the campaign. */
export const wireCreated = z.object({
  id: remoteId,
  status: z.string().catch('pending_review'),
  forecast: orNull(wireForecast),
  rate: ifGiven(wireMoney),
})

function targetsBody({ cities, venueTypes, daypart }: CampaignDraft['targets']) {
  return { cities, venue_types: venueTypes, daypart: daypart ?? undefined }
}

/** Assumed: a change takes the fields of a creation, and `targets` is replaced as a whole. */
export function campaignBody(draft: Partial<CampaignDraft>) {
  return {
    name: draft.name,
    category: draft.category,
    budget: draft.budget && moneyBody(draft.budget),
    targets: draft.targets && targetsBody(draft.targets),
    creatives: draft.creativeIds,
    schedule: draft.schedule,
  }
}

export function forecastBody({ budget, targets, schedule }: CampaignPlan) {
  return { budget: moneyBody(budget), ...targetsBody(targets), schedule }
}

/** A draft's fields as the cache holds them. A schedule runs to the end of its last day, in UTC. */
export function draftAsDoc({ schedule, ...fields }: Partial<CampaignDraft>): Partial<CampaignDoc> {
  if (!schedule) return fields
  return {
    ...fields,
    starts: `${schedule.starts}T00:00:00.000Z`,
    ends: `${schedule.ends}T23:59:59.000Z`,
  }
}
