import { addDays } from '../../../shared/date-range.ts'
import { MINUTE, toDay } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import type { Job } from '../../sync/job.ts'
import { REPORTED_DAYS } from './assumptions.ts'
import { bookDay } from './books.ts'
import { clientFor } from './client.ts'
import type { Days } from './days.ts'
import { heardDays } from './reconcile.ts'
import { readReport } from './reports.ts'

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
      const request = { accountId, ...range, groupBy: 'day' } as const
      const { rows, skipped } = await readReport(client, request, {
        lane: 'list',
        signal,
      })
      const site = `${accounts.get(accountId).baseUrl} ${client.site}`
      const heard = heardDays(db, accountId, range)
      db.transaction(() => {
        for (const { key: day, ...figures } of rows) {
          if (days.save(accountId, day, figures)) changes.announce('offerwall')
          bookDay(parts, { accountId, site, day }, figures, heard.get(day))
        }
      })
      return { skipped }
    },
  }
}
