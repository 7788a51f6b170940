import type { Campaign, CampaignPlan } from '../../../../shared/contract/campaigns.ts'
import { pageOf, type Ref, warningsOf } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { planMethods, reportMethods } from '../../../../shared/contract/reports.ts'
import { REPORT_ZONE } from '../../../../shared/date-range.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import type { VerseParts } from '../surface.ts'
import { brandLiftHandlers } from './brand-lift.ts'
import { compareDays, standingOf } from './compare.ts'
import { createDeliveries } from './deliveries.ts'
import { createForecasts, termsKey } from './forecasts.ts'
import { placesOf } from './places.ts'
import { planHandlers } from './plans.ts'
import { scanExportHandlers } from './scan-export.ts'
import { scanLogHandlers } from './scans.ts'

interface Campaigns {
  'campaigns.get': (ref: Ref) => Campaign | Promise<Campaign>
  'campaigns.refresh': (input: Ref & { withDelivery: boolean }) => Campaign | Promise<Campaign>
}

function planOf({ budget, targets, starts, ends }: Campaign): CampaignPlan | null {
  if (!targets || !starts || !ends) return null
  return { budget, targets, schedule: { starts: starts.slice(0, 10), ends: ends.slice(0, 10) } }
}

export function createReports(
  parts: VerseParts,
  campaigns: Campaigns,
): Handlers<typeof reportMethods & typeof planMethods> {
  const deliveries = createDeliveries(parts)
  const forecasts = createForecasts(parts)

  return {
    ...brandLiftHandlers(parts),
    ...scanLogHandlers(parts),
    ...scanExportHandlers(parts),
    ...planHandlers(parts, forecasts),
    'reports.places': ({ accountId }) => placesOf(parts.db, accountId),
    'reports.delivery'(query) {
      const report = deliveries.get(query, query)
      if (!report) return { total: 0, rows: [], totals: null, fetchedAt: null }
      const { series, fetchedAt, warnings, ...totals } = report
      const rows = series.map(({ bucket, impressions, scans }) => ({
        period: bucket,
        zone: REPORT_ZONE,
        impressions,
        scans,
        scanRate: impressions > 0 ? Number((scans / impressions).toFixed(5)) : null,
      }))
      return { ...pageOf(rows, query), totals, fetchedAt, ...warningsOf(warnings) }
    },
    async 'reports.fetchDelivery'({ accountId, id, ...cut }) {
      return deliveries.fetch(await campaigns['campaigns.get']({ accountId, id }), cut)
    },
    async 'reports.comparison'({ offset, limit, ...ref }) {
      const current = planOf(await campaigns['campaigns.get'](ref))
      const delivery = deliveries.get(ref)
      const fetchedAt = delivery?.fetchedAt ?? null
      const kept = forecasts.kept(ref)
      if (!kept) return { total: 0, rows: [], baseline: null, standing: null, fetchedAt }
      const { fetchedAt: takenAt, ...baseline } = kept
      const termsChanged = current !== null && termsKey(current) !== termsKey(baseline.plan)
      const days = compareDays(baseline, delivery)
      return {
        ...pageOf(days, { offset, limit }),
        baseline: { ...baseline, takenAt, termsChanged },
        standing: fetchedAt === null ? null : standingOf(days, fetchedAt),
        fetchedAt,
        ...warningsOf(delivery?.warnings),
      }
    },
    async 'reports.takeForecast'(ref) {
      if (forecasts.kept(ref)) {
        const message = 'This campaign already has a forecast, and the first one is kept.'
        throw new PlacardError('conflict', message)
      }
      const plan = planOf(await campaigns['campaigns.refresh']({ ...ref, withDelivery: false }))
      if (!plan) {
        const message =
          'VERSE did not give this campaign’s targets and schedule, so it cannot be forecast.'
        throw new PlacardError('bad_reply', message)
      }
      const forecast = await forecasts.ask(ref.accountId, plan)
      forecasts.keep(ref, { origin: 'later', plan, forecast })
    },
  }
}
