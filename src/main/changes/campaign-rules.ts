import type { CampaignChange } from '../../shared/contract/bulk.ts'
import { formatMoney } from '../../shared/money.ts'
import type { CampaignDoc, CampaignEdit } from '../edits/docs.ts'

export function describeCampaignChange({ status, budget, ends }: CampaignChange): string {
  return [
    status && (status === 'paused' ? 'Pause' : 'Resume'),
    budget && `Budget: ${formatMoney(budget)}`,
    ends && `Last day: ${ends}`,
  ]
    .filter(Boolean)
    .join('; ')
}

function obstacle(campaign: CampaignDoc, { status, budget }: CampaignEdit, ends?: string) {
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
export function fitToCampaign(campaign: CampaignDoc, edit: CampaignEdit, ends?: string) {
  const starts = campaign.starts?.slice(0, 10)
  // VERSE takes a schedule whole, so each campaign's own first day goes with the new last one.
  const after = ends && starts ? { ...edit, schedule: { starts, ends } } : edit
  return { after, skip: obstacle(campaign, edit, ends) }
}
