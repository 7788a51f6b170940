import { fromUnits, toMoney, toUnits } from '../../../shared/money.ts'
import { putRow } from '../../store/put-row.ts'
import type { Parts } from './parts.ts'
import type { HeardDay } from './reconcile.ts'
import type { Counted } from './wire.ts'

interface Booked {
  chargebacks: number
  revenue: string
  chargedBack: string
}

/**
 * A report's revenue is net, and it only counts its chargebacks. Their amount is what the day has
 * been seen to lose as the count rose, or what postbacks say of those that the report has counted.
 */
function chargedBackOn(now: Counted, before: Booked | undefined, heard: HeardDay | undefined) {
  if (now.chargebacks === 0) return 0n
  const fall =
    before && now.chargebacks > before.chargebacks
      ? toUnits(before.revenue) - toUnits(now.revenue.amount)
      : 0n
  const seen = toUnits(before?.chargedBack ?? '0') + (fall > 0n ? fall : 0n)
  const told = heard && heard.chargebacks <= now.chargebacks ? heard.chargedBack : 0n
  return told > seen ? told : seen
}

interface SiteDay {
  accountId: string
  /** Names the site whichever account reads it. */
  site: string
  day: string
}

/**
 * States a reported day to the ledger. Revenue less chargebacks is always the report's figure: a
 * postback can only say how it divides, so no conversion counts twice and none needs the ingress.
 */
export function bookDay(
  { db, ledger }: Parts,
  { accountId, site, day }: SiteDay,
  now: Counted,
  heard: HeardDay | undefined,
) {
  const key = `adswed ${site} ${day}`
  const before = db.get<Booked>(
    'SELECT chargebacks, revenue, charged_back chargedBack FROM offerwall_books WHERE key = ?',
    key,
  )
  const net = toUnits(now.revenue.amount)
  const known = chargedBackOn(now, before, heard)
  const chargedBack = net + known < 0n ? -net : known
  putRow(db, 'offerwall_books', {
    key,
    chargebacks: now.chargebacks,
    revenue: now.revenue.amount,
    charged_back: fromUnits(chargedBack),
  })

  const source = {
    day,
    accountId,
    path: `/offerwall/${accountId}/${day}`,
  }
  ledger.state({
    ...source,
    key: `${key} revenue`,
    category: 'offerwall_revenue',
    total: toMoney(net + chargedBack, 'USD'),
    description: `Offerwall revenue on ${day}`,
  })
  ledger.state({
    ...source,
    key: `${key} chargebacks`,
    category: 'chargeback',
    total: toMoney(chargedBack, 'USD'),
    description: `Chargebacks of offerwall revenue on ${day}`,
  })
}
