import { addDays } from '../../../shared/date-range.ts'
import { formatShare } from '../../../shared/figures.ts'
import { plural } from '../../../shared/plural.ts'
import { toDay } from '../../../shared/time.ts'
import type { Rule } from '../../alerts/conditions.ts'
import { lastSyncs, syncedBy } from '../../sync/last-syncs.ts'
import type { Days, ReportedDay } from './days.ts'
import type { Parts } from './parts.ts'

const RECENT_DAYS = 3
const USUAL_DAYS = 27

/** The least count, share of conversions, and multiple of the usual share. */
const BEGINS = { count: 5, share: 0.05, times: 2 }
const LASTS = { count: 3, share: 0.03, times: 1.5 }

function tally(days: ReportedDay[]) {
  const count = days.reduce((sum, day) => sum + day.chargebacks, 0)
  const conversions = days.reduce((sum, day) => sum + day.conversions, 0)
  return { count, share: count / Math.max(1, conversions, count) }
}

export function chargebackRule(
  parts: Pick<Parts, 'db' | 'checkTimes' | 'accounts'>,
  days: Pick<Days, 'within'>,
): Rule {
  const { db, accounts } = parts
  return {
    kind: 'chargebacks_rising',
    reads: ['offerwall'],
    synced: syncedBy(db, 'revenue'),
    find: ({ standing }) =>
      [...lastSyncs(parts, 'revenue')].flatMap(([accountId, polledAt]) => {
        const to = toDay(polledAt)
        const from = addDays(to, 1 - RECENT_DAYS)
        const recent = tally(days.within(accountId, { from, to }))
        const usual = tally(
          days.within(accountId, { from: addDays(from, -USUAL_DAYS), to: addDays(from, -1) }),
        )
        const least = standing(accountId, 'site') === undefined ? BEGINS : LASTS
        const bar = Math.max(least.share, least.times * usual.share)
        if (recent.count < least.count || recent.share < bar) return []
        return {
          accountId,
          subject: 'site',
          title: `Chargebacks are rising on ${accounts.get(accountId).label}`,
          body: `${plural(recent.count, 'chargeback')} in three days: ${formatShare(recent.share)} of conversions, against ${formatShare(usual.share)} before.`,
          path: '/offerwall',
        }
      }),
  }
}
