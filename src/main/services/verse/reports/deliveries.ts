import type { Campaign, Delivery } from '../../../../shared/contract/campaigns.ts'
import { type Ref, warningsOf } from '../../../../shared/contract/common.ts'
import type { DeliveryQuery } from '../../../../shared/contract/reports.ts'
import { countDays } from '../../../../shared/date-range.ts'
import { invalidField } from '../../../../shared/errors.ts'
import { formatMoney, shareOf } from '../../../../shared/money.ts'
import { toDay } from '../../../../shared/time.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { reportParameters } from '../assumptions.ts'
import type { VerseParts } from '../surface.ts'
import { readDelivery } from './read-delivery.ts'
import { storedDelivery } from './stored.ts'

type Cut = Omit<DeliveryQuery, keyof Ref>

const WHOLE: Cut = { group: 'day' }
const MAX_HOURLY_DAYS = 366
const KEPT_CUTS = 200

const keyOf = ({ range, group, daypart, venueId, city }: Cut) =>
  JSON.stringify([range?.from, range?.to, group, daypart?.start, daypart?.end, venueId, city])

function daysSoFar({ starts, ends }: Campaign, today: string) {
  return { from: starts?.slice(0, 10), to: ends && ends < today ? ends.slice(0, 10) : today }
}

/** A report may be 90 seconds behind delivery, so it may fall a little short. */
const LEAST_SHARE_REPORTED = 0.95

function spendGaps({ spent }: Campaign, { spend }: Delivery): string[] {
  if (!spend || (shareOf(spend, spent) ?? 1) >= LEAST_SHARE_REPORTED) return []
  return [
    `VERSE’s report accounts for ${formatMoney(spend)} of the ${formatMoney(spent)} that the campaign has spent.`,
  ]
}

/** Delivery reports. A campaign's whole one is kept as long as it is; of the rest, the latest. */
export function createDeliveries(parts: VerseParts) {
  const { clock, changes } = parts
  const wholes = createSnapshots(parts, 'campaign-delivery', { shape: storedDelivery })
  const cuts = createSnapshots(parts, 'delivery-report', { shape: storedDelivery, keep: KEPT_CUTS })

  function placeOf({ accountId, id }: Ref, cut: Cut) {
    const key = keyOf(cut)
    return key === keyOf(WHOLE)
      ? { cache: wholes, ref: { accountId, id } }
      : { cache: cuts, ref: { accountId, id: id + key } }
  }

  async function read(campaign: Campaign, cut: Cut): Promise<Delivery> {
    const today = toDay(clock.now())
    const { from, to } = cut.range ?? daysSoFar(campaign, today)
    if (from && from > today) return { impressions: 0, scans: 0, spend: null, series: [] }
    if (cut.group === 'hour' && from && countDays({ from, to }) > MAX_HOURLY_DAYS) {
      const message = `A report by hour covers at most ${MAX_HOURLY_DAYS} days. Choose a shorter range.`
      throw invalidField('range', message)
    }
    const query = { group: cut.group, ...reportParameters(cut) }
    const { delivery, gaps } = await readDelivery(parts, campaign, { from, to }, { query })
    const isAllOfIt = !cut.range && !cut.daypart && !cut.venueId && !cut.city
    return {
      ...delivery,
      ...warningsOf([...gaps, ...(isAllOfIt ? spendGaps(campaign, delivery) : [])]),
    }
  }

  return {
    get(campaign: Ref, cut = WHOLE) {
      const { cache, ref } = placeOf(campaign, cut)
      return cache.get(ref)
    },
    async fetch(campaign: Campaign, cut = WHOLE) {
      const { cache, ref } = placeOf(campaign, cut)
      const delivery = await read(campaign, cut)
      cache.put(ref, delivery)
      changes.announce('reports')
      if (cache === wholes) changes.announce('campaigns')
      return warningsOf(delivery.warnings)
    },
    remove: wholes.remove,
  }
}
