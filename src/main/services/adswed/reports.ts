import type { z } from 'zod'
import { pageOf } from '../../../shared/contract/common.ts'
import type {
  Figures,
  offerwallMethods,
  ReportRequest,
  ReportRow,
  ReportSummary,
} from '../../../shared/contract/offerwall.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { readRows } from '../../net/tolerant.ts'
import type { Parts } from '../../parts.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { type Client, clientFor, type Turn } from './client.ts'
import { type Counted, reportRows, USD_PLACES } from './wire.ts'

type ReportQuery = z.output<(typeof offerwallMethods)['offerwall.report']['input']>

interface Report {
  summary: ReportSummary
  rows: ReportRow[]
  skipped: string[]
}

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

export async function readReport(
  client: Client,
  request: ReportRequest,
  turn: Turn,
): Promise<Report> {
  const { summary, breakdown } = await client.report(request, turn)
  const { docs, skipped } = readRows(breakdown, reportRows[request.groupBy])
  return {
    summary: withRates(summary),
    rows: docs.map(withRates),
    skipped: skipped.map(({ reason }) => `a row of the report (${reason})`),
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
  const { changes } = parts
  const kept = createSnapshots<Report>(parts, 'offerwall-report', { keep: REPORTS_KEPT })
  return {
    async fetch(request: ReportRequest) {
      const client = clientFor(parts, request.accountId)
      kept.put(refOf(request), await readReport(client, request, { lane: 'click' }))
      changes.announce('offerwall')
    },
    page({ sort, descending, offset, limit, ...request }: ReportQuery) {
      const {
        rows = [],
        summary = null,
        fetchedAt = null,
        skipped = [],
      } = kept.get(refOf(request)) ?? {}
      const sorted = rows.toSorted((a, b) => compareBy(sort, a, b) * (descending ? -1 : 1))
      return { ...pageOf(sorted, { offset, limit }), summary, fetchedAt, skipped }
    },
  }
}
