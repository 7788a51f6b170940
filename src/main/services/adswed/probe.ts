import type { ReportGrouping } from '../../../shared/contract/offerwall.ts'
import { addDays } from '../../../shared/date-range.ts'
import { hasCode } from '../../../shared/errors.ts'
import { toDay } from '../../../shared/time.ts'
import type { Connection } from '../../accounts/store.ts'
import type { Probe } from '../../connection-check/probe.ts'
import {
  broken,
  HELD,
  heldIf,
  judge,
  judgeRows,
  notSeen,
  RATIONED,
} from '../../connection-check/verdicts.ts'
import { isUsualPageSize } from '../../net/paging.ts'
import { periodGaps } from '../../net/period.ts'
import { REPORTED_DAYS } from './assumptions.ts'
import { createClient, OFFERS_PER_PAGE, SERVICE } from './client.ts'
import type { Parts } from './parts.ts'
import { offerRow, reportRows, UNUSED_REPORT_FIELDS } from './wire.ts'

const AWAITS_APPROVAL = notSeen('The site awaits approval.')
const NEEDS_A_POSTBACK = notSeen('Only postbacks would show it.')

async function probeReports(parts: Parts, { look, note }: Probe, connection: Connection) {
  const to = toDay(parts.clock.now())
  const range = { from: addDays(to, 1 - REPORTED_DAYS), to }
  for (const groupBy of ['day', 'offer', 'country'] satisfies ReportGrouping[]) {
    const sight = await look(
      `/api/v1/reports?group_by=${groupBy}`,
      (api) =>
        createClient({ ...parts, api }, connection)
          .report({ ...range, groupBy }, { lane: 'click' })
          .catch((error: unknown) => {
            if (hasCode(error, 'out_of_scope')) return null
            throw error
          }),
      { isVital: groupBy === 'day' },
    )
    note(
      `A report’s rows by ${groupBy} have the fields that Placard reads.`,
      judge(sight, (report) =>
        report
          ? judgeRows(report.breakdown, reportRows[groupBy], UNUSED_REPORT_FIELDS)
          : AWAITS_APPROVAL,
      ),
    )
    if (groupBy !== 'day') continue
    note(
      `A report may span ${REPORTED_DAYS} days, and says which it covers.`,
      judge(sight, (report) => {
        if (!report) return AWAITS_APPROVAL
        if (!report.period) return broken('It does not say.')
        return heldIf(
          periodGaps(SERVICE, range, report.period, to).length === 0,
          'It covers other days.',
        )
      }),
    )
  }
}

/** It spends at most one of the hour's requests for offers. */
async function probeOffers(parts: Parts, { look, note, isSparing }: Probe, connection: Connection) {
  const mayAsk = !isSparing && createClient(parts, connection).offersFreeIn() === 0
  const sight = mayAsk
    ? await look('/api/v1/offers', (api) =>
        createClient({ ...parts, api }, connection).offers(0, undefined, parts.closing),
      )
    : undefined
  note(
    'An offer has the documented fields, or those of the live service.',
    sight ? judge(sight, ({ rows }) => judgeRows(rows, offerRow)) : RATIONED,
  )
  note(
    `A page of offers may hold ${OFFERS_PER_PAGE}.`,
    sight
      ? judge(sight, ({ rows, total }) => {
          if (rows.length >= OFFERS_PER_PAGE) return HELD
          if ((total ?? 0) > rows.length)
            return broken('Pages are smaller, so a sync takes more requests.')
          return notSeen(
            isUsualPageSize(rows.length)
              ? 'This page may be a smaller, full one.'
              : 'There are too few offers.',
          )
        })
      : RATIONED,
  )
}

export async function probeAdswed(parts: Parts, probe: Probe, connection: Connection) {
  await probeReports(parts, probe, connection)
  await probeOffers(parts, probe, connection)
  probe.note('A chargeback leaves the revenue of the day on which it was earned.', NEEDS_A_POSTBACK)
  probe.note('Each reward of a multi-reward offer has its own transId.', NEEDS_A_POSTBACK)
}
