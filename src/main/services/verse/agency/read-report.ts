import type { ReportRequest } from '../../../../shared/contract/agency.ts'
import { warningsOf } from '../../../../shared/contract/common.ts'
import { formatMoney, type Money, sumByCurrency, toUnits } from '../../../../shared/money.ts'
import { toDay } from '../../../../shared/time.ts'
import { blanksIn, describeBlanks } from '../../../net/blank-fields.ts'
import { continuationOf } from '../../../net/paging.ts'
import { periodGaps, statedPeriod } from '../../../net/period.ts'
import { jsonOf, readJson } from '../../../net/reply.ts'
import { CURSOR_PARAMETER } from '../assumptions.ts'
import type { VerseParts } from '../surface.ts'
import { wireReport } from './wire.ts'

/** Rows may be before or after the discount, and each may be rounded by a penny. */
function sumGaps(spends: Money[], totals: [net: Money, gross: Money | null]): string[] {
  const [net] = totals
  const sums = sumByCurrency(spends)
  const [sum = { amount: '0', currency: net.currency }] = sums
  if (sums.length > 1 || sum.currency !== net.currency) return []
  const margin = toUnits('0.01') * BigInt(spends.length)
  const agrees = (total: Money | null) => {
    const difference = total && toUnits(total.amount) - toUnits(sum.amount)
    return difference !== null && difference <= margin && -difference <= margin
  }
  if (totals.some(agrees)) return []
  return [`The rows come to ${formatMoney(sum)}, and VERSE’s total is ${formatMoney(net)}.`]
}

/** Spend across an agency's clients, with `warnings` where it is not all that was asked for. */
export async function readAgencyReport(
  { verse, clock }: VerseParts,
  { accountId, ...query }: ReportRequest,
) {
  const schema = wireReport(query.group)
  const reply = await verse.sendFor(accountId, { path: '/agency/reports', query })
  const [report, body] = [readJson(reply, schema), jsonOf(reply)]
  const page = { body, headers: reply.headers, rows: report.rows.length }
  const { hasMore } = continuationOf(page, CURSOR_PARAMETER)
  const gaps = [
    ...periodGaps('VERSE', query, statedPeriod.parse(body), toDay(clock.now())),
    ...(hasMore ? ['VERSE’s report has more pages, and Placard reads only the first.'] : []),
    ...sumGaps(
      report.rows.map(({ spend }) => spend),
      [report.netCost, report.platformCost],
    ),
    ...describeBlanks('VERSE’s report', blanksIn([body], schema)),
  ]
  return { ...report, ...warningsOf(gaps) }
}
