import { createRandom } from '../common/random.ts'
import { deliveredBy, type Campaign } from './campaign.ts'

const OPTED_IN_FROM_PENCE = 125_000
const IMPRESSIONS_PER_ANSWER = 700
const BASE_RATES = { awareness: 0.34, recall: 0.18, intent: 0.12 }

/** The larger campaigns opted in, and their samples grow with delivery. */
export const hasSurvey = (campaign: Campaign, time: number) =>
  campaign.budget >= OPTED_IN_FROM_PENCE &&
  deliveredBy(campaign, time).impressions >= 10 * IMPRESSIONS_PER_ANSWER

const toThousandths = (share: number) => Number(share.toFixed(3))

export function surveyOf(campaign: Campaign, time: number) {
  const random = createRandom(Number.parseInt(campaign.id.slice('cmp_'.length), 16))
  const exposed = Math.floor(deliveredBy(campaign, time).impressions / IMPRESSIONS_PER_ANSWER)
  const results = Object.entries(BASE_RATES).map(([measure, base]) => {
    const control = toThousandths(base * (0.8 + 0.4 * random.fraction()))
    const delta = toThousandths(0.12 * random.fraction() - 0.01)
    const result = {
      delta,
      exposed_rate: toThousandths(control + delta),
      control_rate: control,
      sample_size: { exposed, control: Math.floor(exposed * 0.9) },
    }
    return [measure, result] as const
  })
  return { campaign_id: campaign.id, ...Object.fromEntries(results) }
}
