import type { AttentionItem } from '../../../../shared/contract/app.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { Payout, PayoutBreakdown, payoutMethods } from '../../../../shared/contract/payouts.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { formatMoney, sumByCurrency } from '../../../../shared/money.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { DAY, MINUTE, toDay } from '../../../../shared/time.ts'
import { type CsvColumns, csvFile } from '../../../files/csv.ts'
import { blanksIn, describeBlanks } from '../../../net/blank-fields.ts'
import { jsonOf, readJson } from '../../../net/reply.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { type Filter, matching, whereOf } from '../../../store/select-page.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { payoutNews, tellNews } from '../alerts/news.ts'
import { createPayoutBooks } from '../books/payouts.ts'
import { route } from '../client.ts'
import { inScope } from '../scope.ts'
import { venueName } from '../../../venues/names.ts'
import { listReader, type Surface, type VerseParts } from '../surface.ts'
import { type PayoutDoc, storedBreakdown, storedPayout, wireBreakdown, wirePayout } from './wire.ts'

const topic = 'payouts'
const root = '/payouts'

/** A payout that failed longer ago than this has been dealt with, or never will be. */
const FAILURE_NEWS_MS = 120 * DAY

const VENUE_COLUMNS: CsvColumns<PayoutBreakdown['venues'][number]> = {
  'Venue id': (line) => line.venueId,
  Venue: (line) => line.venueName,
  Impressions: (line) => line.impressions,
  Gross: (line) => line.gross?.amount,
  'Gross currency': (line) => line.gross?.currency,
  'Commission tier': (line) => line.commissionTier,
  Net: (line) => line.net?.amount,
  'Net currency': (line) => line.net?.currency,
}

export function createPayouts(parts: VerseParts) {
  const { db, clock, verse, changes } = parts
  const mirror = createMirror<PayoutDoc>(parts, {
    table: 'payouts',
    topic,
    noun: 'payout',
    shape: storedPayout,
    searchText: ({ period, id, status }) => [period, id, status].join('\n'),
  })
  tellNews(parts, topic, mirror, payoutNews)
  const breakdowns = createSnapshots(parts, 'payout-breakdown', { shape: storedBreakdown })
  const enterPayouts = createPayoutBooks(parts, mirror)
  mirror.onChange(({ accountId, before }) => {
    if (before) breakdowns.remove({ accountId, id: before.id })
  })

  function all(...filters: Filter[]): Payout[] {
    const where = whereOf(filters)
    const rows = db.all<DocRow>(
      `SELECT account_id, doc FROM payouts ${where.sql} ORDER BY period`,
      ...where.values,
    )
    return readDocs(db, storedPayout, rows)
  }

  async function fetchBreakdown(payout: Payout, signal: AbortSignal) {
    const request = { path: route`/payouts/${payout.id}`, signal, lane: 'history' } as const
    const reply = await verse.sendFor(payout.accountId, request)
    const breakdown = readJson(reply, wireBreakdown)
    const blanks = blanksIn([jsonOf(reply)], wireBreakdown, Object.keys(wirePayout.in.shape))
    const gaps = describeBlanks('VERSE’s breakdown of a payout', blanks)
    const [listed, counted] = [breakdown.venues.length, payout.venuesCount ?? 0]
    if (listed < counted) {
      gaps.push(`VERSE lists ${listed} of the ${counted} venues of payout ${payout.id}.`)
    }
    breakdowns.put(payout, { ...breakdown, gaps })
    changes.announce(topic)
    return { gaps }
  }

  const readList = listReader(parts, mirror, root, wirePayout)
  const surface: Surface = {
    topic,
    root,
    everyMs: 15 * MINUTE,
    watchedEveryMs: MINUTE,
    // A breakdown is fetched once for each version of its payout, so that all can be read offline.
    async sync(accountId, signal) {
      const report = await readList(accountId, signal)
      const payouts = all(['account_id = ?', accountId])
      report.skipped.push(...(await enterPayouts(accountId, payouts, signal)))
      const gaps = [...(report.gaps ?? [])]
      for (const payout of payouts.toReversed()) {
        try {
          const breakdown = breakdowns.get(payout) ?? (await fetchBreakdown(payout, signal))
          gaps.push(...(breakdown.gaps ?? []))
        } catch (error) {
          if (!hasCode(error, 'bad_reply', 'not_found', 'out_of_scope')) throw error
          report.skipped.push(`the venues of payout ${payout.id} (${error.message})`)
        }
      }
      return { ...report, gaps }
    },
  }

  function breakdownOf(ref: Ref): PayoutBreakdown | null {
    const stored = breakdowns.get(ref)
    if (!stored) return null
    const venues = stored.venues.map((line) => ({
      ...line,
      venueName: venueName(db, { ...ref, id: line.venueId }),
    }))
    return { gross: stored.gross, fee: stored.fee, venues }
  }

  const handlers: Handlers<typeof payoutMethods> = {
    'payouts.list': ({ accountId, status, search, offset, limit }) =>
      readDocPage(db, storedPayout, {
        from: 'payouts',
        filters: [['account_id = ?', accountId], ['status = ?', status], ...matching(search)],
        orderBy: 'period DESC, account_id, id',
        offset,
        limit,
      }),
    'payouts.summary'({ accountId }) {
      const payouts = all(['account_id = ?', accountId])
      return {
        months: [...Map.groupBy(payouts, ({ period }) => period)].flatMap(([period, month]) =>
          totalsByStatus(month).map(({ status, amount }) => ({ period, status, amount })),
        ),
        totals: totalsByStatus(payouts),
      }
    },
    'payouts.get': (ref) => ({ ...ref, ...mirror.get(ref), breakdown: breakdownOf(ref) }),
    'payouts.exportVenues'(ref) {
      const name = `payout-${mirror.get(ref).period}-venues`
      const venues = breakdownOf(ref)?.venues ?? []
      return parts.downloads.offer(csvFile(name, VENUE_COLUMNS, () => [venues]))
    },
  }

  const attention = (): AttentionItem[] =>
    all(
      inScope(topic),
      ['status = ?', 'failed'],
      ['period >= ?', toDay(clock.now() - FAILURE_NEWS_MS)],
    ).map((payout) => ({
      id: pathTo('payouts', payout),
      path: pathTo('payouts', payout),
      severity: 'problem',
      title: `The payout for ${payout.period} failed`,
      detail: `${formatMoney(payout.amount)} was not sent. Check the bank details in your VERSE workspace.`,
    }))

  return { surface, handlers, attention }
}

function totalsByStatus(payouts: Payout[]) {
  return [...Map.groupBy(payouts, ({ status }) => status)].flatMap(([status, group]) =>
    sumByCurrency(group.map(({ amount }) => amount)).map((amount) => ({ status, amount })),
  )
}
