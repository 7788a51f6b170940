import type { ReconciledDay } from '../../../shared/contract/postbacks.ts'
import { boundsOf, type DateRange } from '../../../shared/date-range.ts'
import { subtract, toMoney, toUnits } from '../../../shared/money.ts'
import { toDay } from '../../../shared/time.ts'
import type { Database } from '../../store/database.ts'
import type { ReportedDay } from './days.ts'

/** A day as its applied postbacks tell it. Amounts are USD, in units. */
export interface HeardDay {
  conversions: number
  chargebacks: number
  revenue: bigint
  chargedBack: bigint
}

const SILENT: HeardDay = { conversions: 0, chargebacks: 0, revenue: 0n, chargedBack: 0n }

interface Group {
  day: string
  kind: string
  payout: string | null
  isPaired: number
  count: number
}

/**
 * A postback has no date, so a credit belongs to the day it arrived. A chargeback undoes it on that
 * day, as in the report; one whose credit has not come is counted on its own day.
 */
export function heardDays(
  db: Database,
  accountId: string,
  range: DateRange,
): Map<string, HeardDay> {
  const { since, until } = boundsOf(range)
  const groups = db.all<Group>(
    `SELECT date(at / 1000, 'unixepoch') day, kind, payout, count(*) count,
       EXISTS (SELECT 1 FROM postbacks other INDEXED BY postbacks_applied_once
         WHERE other.state = 'applied' AND other.account_id = own.account_id
           AND other.trans_id = own.trans_id AND other.kind != own.kind) isPaired
     FROM postbacks own WHERE state = 'applied' AND account_id = ? AND at >= ? AND at < ?
     GROUP BY day, kind, payout, isPaired`,
    accountId,
    since,
    until,
  )
  const days = new Map<string, HeardDay>()
  for (const { day, kind, payout, isPaired, count } of groups) {
    if (kind === 'chargeback' && isPaired) continue
    const heard = days.get(day) ?? { ...SILENT }
    days.set(day, heard)
    const amount = toUnits(payout ?? '0') * BigInt(count)
    if (kind === 'credit' && !isPaired) {
      heard.conversions += count
      heard.revenue += amount
    } else {
      heard.chargebacks += count
      if (isPaired) heard.chargedBack += amount
    }
  }
  return days
}

export function firstHeardDay(db: Database, accountId: string): string | undefined {
  const at = db.get<{ at: number | null }>(
    `SELECT min(at) at FROM postbacks WHERE state = 'applied' AND account_id = ?`,
    accountId,
  )?.at
  return at ? toDay(at) : undefined
}

interface Evidence {
  reported: ReportedDay[]
  heard: Map<string, HeardDay>
  firstHeard: string | undefined
  /** The day of the last poll. A day up to this that the report leaves out had nothing. */
  reportedTo: string | undefined
}

/** Newest first, leaving out the days that neither side mentions. */
export function reconcile({ reported, heard, firstHeard, reportedTo }: Evidence): ReconciledDay[] {
  const reports = new Map(reported.map((row) => [row.day, row]))
  const days = [...new Set([...reports.keys(), ...heard.keys()])].toSorted().toReversed()
  return days.map((day) => {
    const { conversions = 0, chargebacks = 0, revenue = '0' } = reports.get(day) ?? {}
    const report = { conversions, chargebacks, revenue: toMoney(toUnits(revenue), 'USD') }
    const told = heard.get(day) ?? SILENT
    const postbacks = {
      conversions: told.conversions,
      chargebacks: told.chargebacks,
      revenue: toMoney(told.revenue, 'USD'),
    }
    const agrees =
      told.revenue === toUnits(revenue) &&
      told.conversions === conversions &&
      told.chargebacks === chargebacks

    function verdict(): ReconciledDay['verdict'] {
      if (agrees) return 'matches'
      if (!firstHeard || day < firstHeard) return 'unheard'
      return reports.has(day) || (reportedTo && day <= reportedTo) ? 'differs' : 'unreported'
    }
    return {
      day,
      verdict: verdict(),
      report,
      postbacks,
      difference: subtract(postbacks.revenue, report.revenue),
    }
  })
}
