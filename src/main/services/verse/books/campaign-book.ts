import { z } from 'zod'
import { fromUnits, toUnits } from '../../../../shared/money.ts'
import { DAY } from '../../../../shared/time.ts'
import { stored } from '../../../store/stored.ts'
import type { CampaignDoc } from '../../../edits/docs.ts'
import { type ByMonth, endOf, monthOf, monthsBetween, shareOut } from './months.ts'

const campaignBook = z.object({
  /** When `spent` was read. */
  seenAt: z.number(),
  spent: z.string(),
  shares: z.record(z.string(), z.string()),
  /** A null amount is a report that gave no spend, or was not whole. */
  reports: z.record(z.string(), z.object({ amount: z.string().nullable(), at: z.number() })),
})

/** How one campaign's spend was last shared out. Every account that sees it has the same one. */
export type CampaignBook = z.infer<typeof campaignBook>
export const storedCampaignBook = stored('record of a campaign’s spend', campaignBook)

/** A month's report is asked for once more after this, for plays that screens sent in late. */
const SETTLES_MS = 3 * DAY
const LONGEST_FLIGHT_MS = 10 * 365 * DAY

function flightOf({ starts, ends }: CampaignDoc, now: number) {
  const until = Math.floor(ends ? Math.min(now, Date.parse(ends)) : now)
  const since = starts ? Math.min(until, Date.parse(starts)) : until
  return { since: Math.max(since, until - LONGEST_FLIGHT_MS), until }
}

/** The reports that still hold. Spend that falls, or moves after the end, was restated by VERSE. */
function trustedReports(campaign: CampaignDoc, book: CampaignBook | undefined) {
  if (!book) return {}
  const change = toUnits(campaign.spent.amount) - toUnits(book.spent)
  const wasOver = campaign.ends !== null && Date.parse(campaign.ends) < book.seenAt
  return change < 0n || (change > 0n && wasOver) ? {} : book.reports
}

/** The months to ask VERSE about. The last needs no report: it has what the others leave. */
export function monthsToAsk(campaign: CampaignDoc, book: CampaignBook | undefined, now: number) {
  if (toUnits(campaign.spent.amount) === 0n) return []
  const { since, until } = flightOf(campaign, now)
  const reports = trustedReports(campaign, book)
  return [...new Set([...Object.keys(book?.shares ?? {}), ...monthsBetween(since, until)])]
    .toSorted()
    .slice(0, -1)
    .filter((month) => {
      const [report, settlesAt] = [reports[month], endOf(month) + SETTLES_MS]
      return !report || (report.at < settlesAt && now >= settlesAt)
    })
}

const inUnits = (amounts: [string, string | null][]): ByMonth =>
  new Map(amounts.flatMap(([month, amount]) => (amount === null ? [] : [[month, toUnits(amount)]])))

export function nextBook(
  campaign: CampaignDoc,
  book: CampaignBook | undefined,
  fetched: CampaignBook['reports'],
  seenAt: number,
): CampaignBook {
  const flight = flightOf(campaign, seenAt)
  const reports = { ...trustedReports(campaign, book), ...fetched }
  const shares = shareOut({
    spent: toUnits(campaign.spent.amount),
    before: inUnits(Object.entries(book?.shares ?? {})),
    since: Math.min(flight.until, Math.max(flight.since, book?.seenAt ?? -Infinity)),
    until: flight.until,
    reported: inUnits(Object.entries(reports).map(([month, { amount }]) => [month, amount])),
  })
  const written = [...shares].map(([month, units]) => [month, fromUnits(units)] as const)
  return { seenAt, spent: campaign.spent.amount, shares: Object.fromEntries(written), reports }
}

/** Whether a month's share rests on a division by time, for want of a report. */
export function isEstimated({ shares, reports, seenAt }: CampaignBook, month: string): boolean {
  const months = Object.keys(shares)
  const isLast = month === months.at(-1)
  const restsOn = isLast ? months.slice(0, -1) : [month]
  return month !== monthOf(seenAt) && restsOn.some((each) => !reports[each]?.amount)
}
