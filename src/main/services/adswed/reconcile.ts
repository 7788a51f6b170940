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
  payout: string | null
  isChargedBack: number
  count: number
}

/**
 * A postback has no date, so a credit belongs to the day it arrived. A chargeback undoes it on that
 * day, as in the report; one with no credit belongs to no day that is known. With `lastId`, the
 * postbacks that came after that one are left out.
 */
export function heardDays(
  db: Database,
  accountId: string,
  range: DateRange,
  lastId = Number.MAX_SAFE_INTEGER,
): Map<string, HeardDay> {
  const { since, until } = boundsOf(range)
  const groups = db.all<Group>(
    `SELECT date(at / 1000, 'unixepoch') day, payout, count(*) count,
       EXISTS (SELECT 1 FROM postbacks other INDEXED BY postbacks_applied_once
         WHERE other.state = 'applied' AND other.account_id = own.account_id
           AND other.trans_id = own.trans_id AND other.kind = 'chargeback' AND other.id <= ?4) isChargedBack
     FROM postbacks own WHERE state = 'applied' AND account_id = ?1 AND at >= ?2 AND at < ?3
       AND kind = 'credit' AND id <= ?4
     GROUP BY day, payout, isChargedBack`,
    accountId,
    since,
    until,
    lastId,
  )
  const days = new Map<string, HeardDay>()
  for (const { day, payout, isChargedBack, count } of groups) {
    const heard = days.get(day) ?? { ...SILENT }
    days.set(day, heard)
    const amount = toUnits(payout ?? '0') * BigInt(count)
    if (!isChargedBack) {
      heard.conversions += count
      heard.revenue += amount
    } else {
      heard.chargebacks += count
      heard.chargedBack += amount
    }
  }
  return days
}

export const newestPostback = (db: Database, accountId: string) =>
  db.get<{ id: number | null }>('SELECT max(id) id FROM postbacks WHERE account_id = ?', accountId)
    ?.id ?? 0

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
  /** The same days, from the postbacks that had come when the report was asked for. */
  heardBeforeReport: Map<string, HeardDay>
  firstHeard: string | undefined
  /** How many chargebacks have no credit. */
  unmatched: number
}

type Counts = Pick<HeardDay, 'conversions' | 'chargebacks'>

const creditsOf = ({ conversions, chargebacks }: Counts) => conversions + chargebacks

/** Whether the report could have been made at some moment between `before` and `now`. */
function isMerelyOlder(report: Counts, before: Counts, now: Counts): boolean {
  const measures = [creditsOf, ({ chargebacks }: Counts) => chargebacks]
  return (
    measures.every((count) => count(before) <= count(report) && count(report) <= count(now)) &&
    measures.some((count) => count(report) < count(now))
  )
}

/** Newest first, leaving out the days that neither side mentions. */
export function reconcile(evidence: Evidence): ReconciledDay[] {
  const { reported, heard, heardBeforeReport, firstHeard, unmatched } = evidence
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
    // On the first day, a conversion from before set-up may have been charged back since.
    const beforeSetUp =
      day === firstHeard ? Math.max(0, Math.min(unmatched, chargebacks - told.chargebacks)) : 0
    const counted = { conversions, chargebacks: chargebacks - beforeSetUp }
    const agrees =
      told.revenue === toUnits(revenue) &&
      told.conversions === conversions &&
      told.chargebacks === counted.chargebacks

    function verdict(): ReconciledDay['verdict'] {
      if (agrees) return 'matches'
      if (!firstHeard || day < firstHeard) return 'unheard'
      const before = heardBeforeReport.get(day) ?? SILENT
      return isMerelyOlder(counted, before, told) ? 'unreported' : 'differs'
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
