import { pageOf, warningsOf } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import {
  type Lift,
  type reportMethods,
  SMALLEST_SAMPLE,
} from '../../../../shared/contract/reports.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import type { VerseParts } from '../surface.ts'
import { namesIn } from './names.ts'
import { storedSurveys } from './stored.ts'
import { type LiftDoc, wireSurvey } from './wire.ts'

const Z_95 = 1.96

/** A rate that is not given is taken as a half, which gives the widest margin. */
function variance(rate: number | null, people: number): number {
  const share = rate ?? 0.5
  return (share * (1 - share)) / people
}

/** Whether a delta is more than chance, by the normal interval for a difference of two shares. */
export function readLift(result: LiftDoc): Pick<Lift, 'margin' | 'reading'> {
  const { delta, exposedRate, controlRate, exposedSample, controlSample } = result
  if (exposedSample === null || controlSample === null)
    return { margin: null, reading: 'sample_unknown' }
  // The interval itself is unreliable for small groups, so none is shown.
  if (Math.min(exposedSample, controlSample) < SMALLEST_SAMPLE)
    return { margin: null, reading: 'sample_too_small' }
  const margin =
    Z_95 * Math.sqrt(variance(exposedRate, exposedSample) + variance(controlRate, controlSample))
  const reading = Math.abs(delta) <= margin ? 'inconclusive' : delta > 0 ? 'lift' : 'drop'
  return { margin: Number(margin.toFixed(4)), reading }
}

export function brandLiftHandlers(
  parts: VerseParts,
): Pick<Handlers<typeof reportMethods>, 'reports.brandLift' | 'reports.fetchBrandLift'> {
  const { db, verse, changes } = parts
  const cache = createSnapshots(parts, 'brand-lift', { shape: storedSurveys })
  return {
    'reports.brandLift'({ accountId, ...at }) {
      const cached = cache.get({ accountId, id: 'all' })
      const names = namesIn(db, accountId)
      const rows = (cached?.results ?? [])
        .map((result) => ({
          accountId,
          campaign: names.campaign(result.campaignId) ?? result.campaignId,
          ...result,
          ...readLift(result),
        }))
        .toSorted((a, b) => a.campaign.localeCompare(b.campaign))
      return {
        ...pageOf(rows, at),
        skipped: cached?.skipped ?? 0,
        fetchedAt: cached?.fetchedAt ?? null,
        ...warningsOf(cached?.warnings),
      }
    },
    async 'reports.fetchBrandLift'({ accountId }) {
      const request = { path: '/reporting/brand-lift', lane: 'click' } as const
      const pages = await Array.fromAsync(verse.pages(accountId, request, wireSurvey))
      const warnings = warningsOf(pages.at(-1)?.gaps)
      cache.put(
        { accountId, id: 'all' },
        {
          results: pages.flatMap(({ docs }) => docs.flat()),
          skipped: pages.flatMap(({ skipped }) => skipped).length,
          ...warnings,
        },
      )
      changes.announce('reports')
      return warnings
    },
  }
}
