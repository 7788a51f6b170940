import { type Clock, DAY, floorTo, isoDate } from '../common/clock.ts'
import { createRandom } from '../common/random.ts'
import { COUNTRIES, makeOffers, type Offer } from './catalogue.ts'

export const SITE_NAME = 'Puzzle Harbour'
export const KEYS = { siteKey: 'sandboxPublicKey01', siteSecret: 'sandbox-site-secret-7f3a9c' }

export interface Conversion {
  transId: string
  subId: string
  offer: Pick<Offer, 'id' | 'name' | 'cents'>
  country: string
  at: number
  day: string
  /** The clicks that it took to get this conversion. */
  clicks: number
  isChargedBack: boolean
}

interface Settings {
  approval: 'approved' | 'pending' | 'refused'
  postbackUrl: string | null
  bannerImage: string | null
}

const HISTORY_DAYS = 75
const OFFERS = 77

export type Site = ReturnType<typeof createSite>

/** One publisher's site, with its offers and every conversion that it has had. */
export function createSite(clock: Clock, seed: number) {
  const random = createRandom(seed)
  const conversions: Conversion[] = []
  const settings: Settings = {
    approval: 'approved',
    postbackUrl: null,
    bannerImage: null,
  }
  const catalogue = { offers: makeOffers(random, OFFERS, clock.now()) }

  function convert(at: number, given: { subId?: string; offer?: Offer } = {}): Conversion {
    // Squaring makes a few offers bring most of the revenue.
    const popular = catalogue.offers.slice(0, 1 + Math.floor(random.fraction() ** 2 * OFFERS))
    const offer = given.offer ?? random.pick(popular)
    const conversion = {
      transId: random.id('tx'),
      subId: given.subId ?? `player-${random.between(101, 124)}`,
      offer: { id: offer.id, name: offer.name, cents: offer.cents },
      country: random.pick(offer.countries.length > 0 ? offer.countries : COUNTRIES),
      at,
      day: isoDate(at),
      clicks: random.between(4, 22),
      isChargedBack: false,
    }
    conversions.push(conversion)
    return conversion
  }

  const today = floorTo(clock.now(), DAY)
  for (let ago = HISTORY_DAYS; ago >= 0; ago--) {
    const start = today - ago * DAY
    const isWeekend = [0, 6].includes(new Date(start).getUTCDay())
    const count = random.between(14, 22) + (isWeekend ? 7 : 0) - Math.floor(ago / 10)
    const span = Math.min(DAY, clock.now() - start)
    for (let made = 0; made < count; made++) {
      const conversion = convert(start + Math.floor((span * made) / count))
      conversion.isChargedBack = ago === 0 ? made === 3 : random.fraction() < 0.03
    }
  }

  return {
    settings,
    catalogue,
    conversions,
    convert,
    restock(count: number) {
      catalogue.offers = makeOffers(random, count, clock.now())
    },
  }
}
