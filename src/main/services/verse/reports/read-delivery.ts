import type { Campaign, Delivery } from '../../../../shared/contract/campaigns.ts'
import { addDays, type DateRange, isDay } from '../../../../shared/date-range.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { formatCount } from '../../../../shared/figures.ts'
import { sumByCurrency } from '../../../../shared/money.ts'
import { toDay } from '../../../../shared/time.ts'
import { createBlankFinder, describeBlanks } from '../../../net/blank-fields.ts'
import { continuationOf, createLoopCheck } from '../../../net/paging.ts'
import { periodGaps, statedPeriod } from '../../../net/period.ts'
import { jsonOf, readJson } from '../../../net/reply.ts'
import { CURSOR_PARAMETER } from '../assumptions.ts'
import { route, type VerseRequest } from '../client.ts'
import { pagingProblem } from '../lists.ts'
import type { VerseParts } from '../surface.ts'
import { wireDelivery } from './wire.ts'

const SOURCE = 'VERSE’s report'

/** Enough for a year from a service that reports on a week at a time. */
const MOST_STRETCHES = 55

/** Totals and series may be counted moments apart. */
const SERIES_TOLERANCE = 0.01

type Subject = Pick<Campaign, 'accountId' | 'id' | 'starts' | 'ends'>
type Request = Pick<VerseRequest, 'query' | 'signal' | 'lane'>
type Days = { from: string | undefined; to: string }

interface Stretch {
  delivery: Delivery
  /** The days that it is known to cover: those that it states, or else those of its series. */
  covered: DateRange | null
  gaps: string[]
}

const joined = (earlier: Delivery, later: Delivery): Delivery => {
  const spends = earlier.spend && later.spend ? sumByCurrency([earlier.spend, later.spend]) : []
  return {
    impressions: earlier.impressions + later.impressions,
    scans: earlier.scans + later.scans,
    spend: spends.length === 1 ? (spends[0] ?? null) : null,
    series: [...earlier.series, ...later.series],
  }
}

function daysIn({ series }: Delivery): DateRange | null {
  const days = series.map(({ bucket }) => bucket.slice(0, 10)).filter(isDay)
  const [from, to] = [days.toSorted().at(0), days.toSorted().at(-1)]
  return from && to ? { from, to } : null
}

function seriesGaps({ series, impressions }: Delivery): string[] {
  const sum = series.reduce((total, each) => total + each.impressions, 0)
  if (Math.abs(sum - impressions) <= impressions * SERIES_TOLERANCE) return []
  return [
    `${SOURCE} totals ${formatCount(impressions)} impressions, and its rows come to ${formatCount(sum)}.`,
  ]
}

/** One report, with every page of its series. */
async function readStretch({ verse }: VerseParts, campaign: Subject, days: Days, request: Request) {
  const path = route`/reporting/campaigns/${campaign.id}`
  const checkForLoop = createLoopCheck(pagingProblem(path))
  const finder = createBlankFinder(wireDelivery, ['campaign_id', 'scan_rate'])

  async function readPage(position?: Record<string, string>) {
    const query = { ...days, ...request.query, ...position }
    const reply = await verse.sendFor(campaign.accountId, { ...request, path, query })
    const [{ delivery }, body] = [readJson(reply, wireDelivery), jsonOf(reply)]
    const { next, hasMore } = continuationOf(
      {
        body,
        headers: reply.headers,
        rows: delivery.series.length,
        cursor: position?.[CURSOR_PARAMETER],
      },
      CURSOR_PARAMETER,
    )
    if (hasMore && !next) throw new PlacardError('bad_reply', pagingProblem(path))
    checkForLoop(delivery.series)
    finder.see(body)
    return { delivery, next, stated: statedPeriod.parse(body) }
  }

  const { delivery, stated, ...first } = await readPage()
  for (let { next } = first; next;) {
    const page = await readPage(next)
    delivery.series.push(...page.delivery.series)
    next = page.next
  }
  const gaps = [...seriesGaps(delivery), ...describeBlanks(SOURCE, finder.blanks())]
  return { delivery, covered: stated ?? daysIn(delivery), gaps } satisfies Stretch
}

const isWithin = (inner: DateRange | null, { from = '', to }: Days) =>
  !inner || (inner.from >= from && inner.to <= to)

/**
 * A campaign's delivery over some days. A report need not say which days it covers, so where its
 * rows begin late or end early in the campaign's schedule, the days left over are asked for too.
 */
export async function readDelivery(
  parts: VerseParts,
  campaign: Subject,
  asked: Days,
  request: Request,
): Promise<{ delivery: Delivery; gaps: string[] }> {
  const today = toDay(parts.clock.now())
  const first: Stretch = await readStretch(parts, campaign, asked, request)
  let { delivery } = first
  const { covered, gaps } = first
  if (!covered || !asked.from) return { delivery, gaps }
  const range = { from: asked.from, to: asked.to }
  if (!isWithin(covered, range)) {
    return { delivery, gaps: [...periodGaps('VERSE', range, covered, today), ...gaps] }
  }

  const since = [range.from, campaign.starts?.slice(0, 10) ?? ''].toSorted()[1] ?? range.from
  // Today may have no row yet.
  const until =
    [range.to, campaign.ends?.slice(0, 10) ?? range.to, addDays(today, -1)].toSorted()[0] ??
    range.to
  const leftOver = (whole: DateRange, part: DateRange) =>
    [
      { from: whole.from, to: addDays(part.from, -1) },
      { from: addDays(part.to, 1), to: whole.to },
    ].filter(({ from, to }) => from <= to)

  const waiting = gaps.length > 0 ? [] : leftOver({ from: since, to: until }, covered)
  for (let count = 0, days = waiting.pop(); days; days = waiting.pop()) {
    const more = ++count > MOST_STRETCHES ? null : await readStretch(parts, campaign, days, request)
    if (!more || !isWithin(more.covered, days)) {
      gaps.push(`${SOURCE} leaves out ${days.from} to ${days.to}.`)
      continue
    }
    gaps.push(...more.gaps)
    if (!more.covered) continue
    delivery = joined(delivery, more.delivery)
    waiting.push(...leftOver(days, more.covered))
  }
  delivery.series.sort((a, b) => a.bucket.localeCompare(b.bucket, 'en'))
  return { delivery, gaps: [...new Set(gaps)] }
}
