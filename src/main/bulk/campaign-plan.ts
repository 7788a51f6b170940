import type { CampaignChange } from '../../shared/contract/bulk.ts'
import type { Campaign } from '../../shared/contract/campaigns.ts'
import { formatMoney } from '../../shared/money.ts'
import type { CampaignEdit } from '../edits/docs.ts'
import type { NewStep } from '../jobs/kind.ts'

export function describeCampaignChange({ status, budget, ends }: CampaignChange): string {
  return [
    status && (status === 'paused' ? 'Pause' : 'Resume'),
    budget && `Budget: ${formatMoney(budget)}`,
    ends && `Last day: ${ends}`,
  ]
    .filter(Boolean)
    .join('; ')
}

function obstacle(campaign: Campaign, { status, budget, ends }: CampaignChange) {
  const starts = campaign.starts?.slice(0, 10)
  if (campaign.status === 'finished') return 'It has finished.'
  if (status && !['live', 'scheduled', 'paused'].includes(campaign.status))
    return 'It has not been approved, so it cannot be paused or resumed.'
  if (budget && budget.currency !== campaign.budget.currency)
    return `Its budget is in ${campaign.budget.currency}.`
  if (ends && !starts) return 'VERSE has not said when it starts.'
  if (ends && starts && ends < starts) return `It starts on ${starts}, after that last day.`
  return undefined
}

/** What a change to many campaigns means for one. It is made whole or skipped, never in part. */
export function planCampaign(campaign: Campaign, change: CampaignChange): NewStep<CampaignEdit> {
  const { accountId, id, name, starts } = campaign
  const { status, budget, ends } = change
  // VERSE takes a schedule whole, so each campaign's own first day goes with the new last one.
  const schedule = ends && starts ? { starts: starts.slice(0, 10), ends } : undefined
  return {
    accountId,
    id,
    name,
    description: describeCampaignChange(change),
    input: { status, budget, schedule },
    skip: obstacle(campaign, change),
  }
}
