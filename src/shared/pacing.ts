import { type Money, shareOf } from './money.ts'

export interface Pacing {
  /** Share of the budget spent, from 0. */
  spent: number
  /** Share of the schedule that has passed, 0 to 1. */
  elapsed: number
  /** Only a live campaign has a pace. */
  pace: 'ahead' | 'behind' | 'on_pace' | null
}

/** Spend may stray this far from elapsed time, as a share of the whole, and still be on pace. */
const TOLERANCE = 0.15

interface Paced {
  status: string
  budget: Money
  spent: Money
  spentUnknown?: boolean | undefined
  starts: string | null
  ends: string | null
}

export function pacingOf(campaign: Paced, now: number): Pacing {
  const spent = shareOf(campaign.spent, campaign.budget) ?? 0
  const starts = Date.parse(campaign.starts ?? '')
  const length = Date.parse(campaign.ends ?? '') - starts
  if (!(length > 0)) return { spent, elapsed: 0, pace: null }
  const elapsed = Math.min(1, Math.max(0, (now - starts) / length))
  if (campaign.status !== 'live' || campaign.spentUnknown) return { spent, elapsed, pace: null }
  const lead = spent - elapsed
  return {
    spent,
    elapsed,
    pace: lead > TOLERANCE ? 'ahead' : lead < -TOLERANCE ? 'behind' : 'on_pace',
  }
}
