import type { Conversion } from './site.ts'

export const centsOf = (conversions: Conversion[]) =>
  conversions.reduce((sum, { offer }) => sum + offer.cents, 0)

export const standing = (conversions: Conversion[]) =>
  conversions.filter(({ isChargedBack }) => !isChargedBack)

/** A chargeback takes its conversion out of the day on which it was earned. */
function figuresOf(all: Conversion[]) {
  const kept = standing(all)
  const clicks = all.reduce((sum, each) => sum + each.clicks, 0)
  const revenue = centsOf(kept) / 100
  return {
    clicks,
    conversions: kept.length,
    revenue,
    chargebacks: all.length - kept.length,
    cvr: clicks && Number(((kept.length / clicks) * 100).toFixed(2)),
    epc: clicks && Number((revenue / clicks).toFixed(4)),
  }
}

const HEADINGS = {
  day: ({ day }: Conversion) => ({ date: day }),
  offer: ({ offer }: Conversion) => ({ offer_id: String(offer.id), offer_name: offer.name }),
  country: ({ country }: Conversion) => ({ country }),
}

/** A month is paid once it has ended. */
export function reportOn(conversions: Conversion[], groupBy: keyof typeof HEADINGS, today: string) {
  const kept = standing(conversions)
  const paid = centsOf(kept.filter(({ day }) => day.slice(0, 7) < today.slice(0, 7)))
  const groups = Map.groupBy(conversions, (each) => JSON.stringify(HEADINGS[groupBy](each)))
  return {
    summary: { ...figuresOf(conversions), pending: (centsOf(kept) - paid) / 100, paid: paid / 100 },
    group_by: groupBy,
    breakdown: [...groups].map(([heading, group]) =>
      Object.assign(JSON.parse(heading) as object, figuresOf(group)),
    ),
  }
}
