import type { Campaign } from './contract/campaigns.ts'

/** Each of a campaign's creatives with its share of plays. One with no stated weight has 1. */
export function rotationOf(campaign: Pick<Campaign, 'creativeIds' | 'creativeWeights'>) {
  const stated = new Map(Object.entries(campaign.creativeWeights ?? {}))
  const weighted = (campaign.creativeIds ?? []).map((id) => ({ id, weight: stated.get(id) ?? 1 }))
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0)
  return weighted.map(({ id, weight }) => ({ id, weight, share: total > 0 ? weight / total : 0 }))
}
