import { isoTime, SECOND } from '../common/clock.ts'
import { audienceBy } from './audience.ts'
import { costOf, impressionsFor, pounds, ratePounds } from './money.ts'
import { closesAt, opensAt, type Daypart, type Schedule, type Targets } from './plan.ts'

/** A stretch of delivery on unchanged terms. An edit or a pause ends it, so history never moves. */
interface Run {
  from: number
  until: number
  daypart: Daypart
  perDay: number
  most: number
}

export interface Campaign {
  id: string
  name: string
  category: string
  /** What was decided; the status also depends on the time. */
  standing: 'pending_review' | 'rejected' | 'running' | 'paused'
  createdAt: number
  budget: number
  rate: number
  scanRate: number
  /** 1 spends the budget just as the schedule ends. */
  pace: number
  targets: Targets
  schedule: Schedule
  creatives: string[]
  weights: Record<string, number>
  runs: Run[]
}

export function deliveredBy({ runs, scanRate }: Campaign, time: number) {
  let impressions = 0
  for (const { from, until, daypart, perDay, most } of runs) {
    if (time <= from) continue
    const audience = audienceBy(Math.min(time, until), daypart) - audienceBy(from, daypart)
    impressions += Math.min(most, Math.floor(perDay * audience))
  }
  return { impressions, scans: Math.floor(impressions * scanRate) }
}

export const spentBy = (campaign: Campaign, time: number) =>
  costOf(deliveredBy(campaign, time).impressions, campaign.rate)

const impressionsLeft = (campaign: Campaign, time: number) =>
  impressionsFor(campaign.budget, campaign.rate) - deliveredBy(campaign, time).impressions

export function statusAt(campaign: Campaign, time: number) {
  const { standing, schedule } = campaign
  if (standing === 'pending_review' || standing === 'rejected') return standing
  if (time >= closesAt(schedule) || impressionsLeft(campaign, time) <= 0) return 'finished'
  if (standing === 'paused') return 'paused'
  return time < opensAt(schedule) ? 'scheduled' : 'live'
}

/** Applies a change from `time` on, spreading what is left of the budget over the days left. */
export function amend(campaign: Campaign, changes: Partial<Campaign>, time: number): void {
  for (const run of campaign.runs) run.until = Math.max(run.from, Math.min(run.until, time))
  Object.assign(campaign, changes)
  if (campaign.standing !== 'running') return

  const { daypart } = campaign.targets
  const from = Math.max(time, opensAt(campaign.schedule))
  const until = closesAt(campaign.schedule)
  const audience = audienceBy(until, daypart) - audienceBy(from, daypart)
  const most = impressionsLeft(campaign, time)
  if (audience <= 0 || most <= 0) return
  campaign.runs.push({ from, until, daypart, most, perDay: (campaign.pace * most) / audience })
}

export function review(campaign: Campaign, approve: boolean, time: number): void {
  amend(campaign, { standing: approve ? 'running' : 'rejected' }, time)
}

export function campaignRow(campaign: Campaign, time: number) {
  return {
    id: campaign.id,
    name: campaign.name,
    status: statusAt(campaign, time),
    budget: pounds(campaign.budget),
    spent: pounds(spentBy(campaign, time)),
    starts: isoTime(opensAt(campaign.schedule)),
    ends: isoTime(closesAt(campaign.schedule) - SECOND),
  }
}

export function campaignDetail(campaign: Campaign, time: number) {
  const { category, targets, creatives, weights, schedule } = campaign
  return {
    ...campaignRow(campaign, time),
    category,
    targets,
    creatives,
    creative_weights: Object.fromEntries(creatives.map((id) => [id, weights[id] ?? 1])),
    schedule,
    rate: { ...ratePounds(campaign.rate), unit: 'impression' },
    delivery: deliveredBy(campaign, time),
  }
}
