import { addDays, type DateRange } from '../../../shared/date-range.ts'
import { MINUTE, toDay } from '../../../shared/time.ts'
import { periodGaps } from '../../net/period.ts'
import type { Job } from '../../sync/job.ts'
import { REPORTED_DAYS } from './assumptions.ts'
import { bookDay } from './books.ts'
import { type Client, clientFor, SERVICE } from './client.ts'
import type { Days } from './days.ts'
import type { Parts } from './parts.ts'
import { heardDays, newestPostback } from './reconcile.ts'
import { readReport } from './reports.ts'

/** Enough for a year from a service that reports on four weeks at a time. */
const MOST_REPORTS = 14

/** Where the service reports on fewer days than it was asked for, it is asked for the rest. */
async function readDays(client: Client, accountId: string, range: DateRange, signal: AbortSignal) {
  const reports: Awaited<ReturnType<typeof readReport>>[] = []
  const gaps: string[] = []
  for (let days: DateRange | undefined = range; days;) {
    const request = { accountId, ...days, groupBy: 'day' } as const
    const report = await readReport(client, request, { lane: 'list', signal })
    reports.push(report)
    const { period } = report
    const rest: DateRange | undefined =
      period && reports.length < MOST_REPORTS ? daysLeft(days, period) : undefined
    if (!rest) gaps.push(...periodGaps(SERVICE, days, period, range.to))
    days = rest
  }
  return {
    rows: reports.flatMap(({ rows }) => rows),
    skipped: reports.flatMap(({ skipped }) => skipped),
    gaps: [...gaps, ...reports.flatMap((report) => report.gaps)],
  }
}

/** What a report leaves, if it covers one end of the days asked for and not the other. */
function daysLeft(asked: DateRange, covered: DateRange): DateRange | undefined {
  if (covered.to === asked.to && covered.from > asked.from && covered.from <= asked.to) {
    return { from: asked.from, to: addDays(covered.from, -1) }
  }
  if (covered.from === asked.from && covered.to < asked.to && covered.to >= asked.from) {
    return { from: addDays(covered.to, 1), to: asked.to }
  }
  return undefined
}

export function pollReport(parts: Parts, days: Days, accountId: string): Job {
  const { accounts, clock, db, changes } = parts
  return {
    name: 'revenue',
    topic: 'offerwall',
    everyMs: 15 * MINUTE,
    watchedEveryMs: 2 * MINUTE,
    leastBackoffMs: MINUTE,
    async run(signal) {
      const client = clientFor(parts, accountId)
      const to = toDay(clock.now())
      const range = { from: addDays(to, 1 - REPORTED_DAYS), to }
      const lastPostback = newestPostback(db, accountId)
      const { rows, skipped, gaps } = await readDays(client, accountId, range, signal)
      const site = `${accounts.get(accountId).baseUrl} ${client.site}`
      const heard = heardDays(db, accountId, range)
      db.transaction(() => {
        if (days.saveLastPostback(accountId, lastPostback)) changes.announce('offerwall')
        for (const { key: day, ...figures } of rows) {
          if (days.save(accountId, day, figures)) changes.announce('offerwall')
          bookDay(parts, { accountId, site, day }, figures, heard.get(day))
        }
      })
      return { skipped, gaps }
    },
  }
}
