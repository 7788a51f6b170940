import { z } from 'zod'
import { pageOf, readWarnings, warningsOf } from '../../../shared/contract/common.ts'
import {
  type Figures,
  type offerwallMethods,
  type ReportRequest,
  type ReportRow,
  reportRow,
  reportSummary as summarySchema,
} from '../../../shared/contract/offerwall.ts'
import { formatCount } from '../../../shared/figures.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { plural } from '../../../shared/plural.ts'
import { toDay } from '../../../shared/time.ts'
import { blanksIn, describeBlanks } from '../../net/blank-fields.ts'
import { periodGaps } from '../../net/period.ts'
import { readRows } from '../../net/tolerant.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import { type Client, clientFor, SERVICE, type Turn } from './client.ts'
import type { Parts } from './parts.ts'
import {
  type Counted,
  reportRows,
  reportSummary,
  UNUSED_REPORT_FIELDS,
  USD_PLACES,
} from './wire.ts'

type ReportQuery = z.output<(typeof offerwallMethods)['offerwall.report']['input']>

const storedReport = stored(
  'offerwall report',
  z.object({
    summary: summarySchema,
    rows: z.array(reportRow),
    skipped: z.array(z.string()),
    ...readWarnings,
  }),
)

const REPORTS_KEPT = 60

function withRates<Row extends Counted>(row: Row): Row & Figures {
  if (row.clicks === 0) return { ...row, conversionRate: null, earningsPerClick: null }
  const micros = toUnits(row.revenue.amount, USD_PLACES) / BigInt(row.clicks)
  return {
    ...row,
    conversionRate: row.conversions / row.clicks,
    earningsPerClick: toMoney((micros + 50n) / 100n, 'USD', 4),
  }
}

/** Counts are compared, because amounts may be rounded row by row. */
function sumGaps(summary: Counted, rows: Counted[]): string[] {
  const listed = rows.reduce((sum, row) => sum + row.conversions, 0)
  if (listed >= summary.conversions) return []
  return [
    `${SERVICE}’s report counts ${plural(summary.conversions, 'conversion')}, and its rows come to ${formatCount(listed)}.`,
  ]
}

/** `period` is the days that it says it covers, which may be fewer than were asked for. */
export async function readReport(client: Client, request: ReportRequest, turn: Turn) {
  const { summary, rawSummary, breakdown, period } = await client.report(request, turn)
  const row = reportRows[request.groupBy]
  const { docs, skipped } = readRows(breakdown, row)
  const blanks = [
    ...blanksIn([rawSummary], reportSummary, UNUSED_REPORT_FIELDS),
    ...blanksIn(breakdown, row, UNUSED_REPORT_FIELDS),
  ]
  return {
    summary: withRates(summary),
    rows: docs.map(withRates),
    skipped: skipped.map(({ reason }) => `a row of the report (${reason})`),
    period,
    gaps: [
      ...(period ? [] : [`${SERVICE}’s report does not say which days it covers.`]),
      ...(skipped.length > 0 ? [] : sumGaps(summary, docs)),
      ...describeBlanks(`${SERVICE}’s report`, blanks),
    ],
  }
}

function compareBy(sort: ReportQuery['sort'], a: ReportRow, b: ReportRow): number {
  if (sort === 'name') return a.name.localeCompare(b.name, 'en')
  if (sort === 'revenue') return Number(toUnits(a.revenue.amount) - toUnits(b.revenue.amount))
  return a[sort] - b[sort]
}

const refOf = ({ accountId, from, to, groupBy, offerId }: ReportRequest) => ({
  accountId,
  id: JSON.stringify([from, to, groupBy, offerId]),
})

/** The reports that the operator asks for, kept for reading offline. */
export function createReports(parts: Parts) {
  const { clock, changes } = parts
  const kept = createSnapshots(parts, 'offerwall-report', {
    shape: storedReport,
    keep: REPORTS_KEPT,
  })
  return {
    async fetch(request: ReportRequest) {
      const client = clientFor(parts, request.accountId)
      const { period, gaps, ...report } = await readReport(client, request, { lane: 'click' })
      const ofOtherDays = periodGaps(SERVICE, request, period, toDay(clock.now()))
      const warnings = warningsOf([...ofOtherDays, ...gaps])
      kept.put(refOf(request), { ...report, ...warnings })
      changes.announce('offerwall')
      return warnings
    },
    page({ sort, descending, offset, limit, ...request }: ReportQuery) {
      const {
        rows = [],
        summary = null,
        fetchedAt = null,
        skipped = [],
        warnings,
      } = kept.get(refOf(request)) ?? {}
      const sorted = rows.toSorted((a, b) => compareBy(sort, a, b) * (descending ? -1 : 1))
      return {
        ...pageOf(sorted, { offset, limit }),
        summary,
        fetchedAt,
        skipped,
        ...warningsOf(warnings),
      }
    },
  }
}
