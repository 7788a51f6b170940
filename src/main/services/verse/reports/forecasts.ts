import type { CampaignPlan, Forecast } from '../../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Baseline } from '../../../../shared/contract/reports.ts'
import { toUnits } from '../../../../shared/money.ts'
import { HOUR } from '../../../../shared/time.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { forecastBody } from '../campaigns/wire.ts'
import type { VerseParts } from '../surface.ts'
import { storedBaseline, storedForecast } from './stored.ts'
import { wireForecast } from './wire.ts'

const KEPT_FORECASTS = 50

/** An older forecast says little about a campaign that is created now. */
const FRESH_MS = HOUR

/** The same text for the same terms, however their amount is written or their lists are ordered. */
export function termsKey({ budget, targets, schedule }: CampaignPlan): string {
  return JSON.stringify([
    String(toUnits(budget.amount)),
    budget.currency,
    targets.cities.toSorted(),
    targets.venueTypes.toSorted(),
    targets.daypart?.start,
    targets.daypart?.end,
    schedule.starts,
    schedule.ends,
  ])
}

export type Forecasts = ReturnType<typeof createForecasts>

/** Forecasts, and the one kept for each campaign to hold its delivery against. */
export function createForecasts(parts: VerseParts) {
  const { clock, verse, changes } = parts
  const recent = createSnapshots(parts, 'forecast', { shape: storedForecast, keep: KEPT_FORECASTS })
  const baselines = createSnapshots(parts, 'campaign-forecast', { shape: storedBaseline })

  /** The first stands: a yardstick that could be replaced would measure nothing. */
  function keep(ref: Ref, { plan: { budget, targets, schedule }, ...baseline }: Baseline) {
    if (baselines.get(ref)) return
    baselines.put(ref, { ...baseline, plan: { budget, targets, schedule } })
    changes.announce('reports')
  }

  return {
    async ask(accountId: string, plan: CampaignPlan): Promise<Forecast> {
      const request = { method: 'POST', path: '/forecasts', body: forecastBody(plan) } as const
      const forecast = await verse.read(accountId, request, wireForecast)
      recent.put({ accountId, id: termsKey(plan) }, forecast)
      return forecast
    },
    kept: baselines.get,
    keep,
    /** Creating gives a band and no curve, so the curve is that of the forecast the form just ran. */
    keepFromCreation(ref: Ref, plan: CampaignPlan, band: Forecast | null) {
      const seen = recent.get({ accountId: ref.accountId, id: termsKey(plan) })
      const fresh = seen && clock.now() - Date.parse(seen.fetchedAt) < FRESH_MS ? seen : null
      const source = band ?? fresh
      if (!source) return
      const forecast: Forecast = {
        impressionsLow: source.impressionsLow,
        impressionsHigh: source.impressionsHigh,
        scanRate: source.scanRate,
        rate: fresh?.rate ?? null,
        screensEligible: fresh?.screensEligible ?? null,
        fillProbability: fresh?.fillProbability ?? null,
        pacing: fresh?.pacing ?? [],
      }
      keep(ref, { origin: 'creation', plan, forecast })
    },
  }
}
