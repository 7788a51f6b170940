import { DAY } from '../common/clock.ts'
import { cycle, type Random } from '../common/random.ts'

export interface Offer {
  id: number
  name: string
  cents: number
  /** Empty means all. */
  countries: string[]
  device: string
  isMultiReward: boolean
  updatedAt: number
  /** In place of the picture that the sandbox draws. */
  image?: string
}

export const COUNTRIES = ['US', 'US', 'US', 'GB', 'GB', 'DE', 'CA', 'BR', 'FR', 'AU', 'IN']
export const DEVICES = ['android', 'ios', 'desktop'] as const
export const COINS_PER_CENT = 1

const PRODUCTS = [
  'Harbour Tycoon',
  'Gem Orchard',
  'Pocket Budget',
  'Starlane Racers',
  'Daily Stride',
  'Word Lantern',
  'Castle & Crown',
  'Freshbox Meals',
  'Tidy VPN',
  'Opinion Circle',
  'Lingo Steps',
]
const TASKS = [
  ['complete the tutorial', 20, 90],
  ['reach level 10', 80, 260],
  ['create an account', 30, 140],
  ['start a free trial', 250, 700],
  ['answer a survey', 25, 120],
  ['make a first purchase', 500, 1400],
  ['open it for seven days', 120, 380],
] as const

export function makeOffers(random: Random, count: number, now: number): Offer[] {
  return Array.from({ length: count }, (_, index) => {
    const [task, low, high] = cycle(TASKS, index)
    const countries = Array.from({ length: random.between(0, 3) }, () => random.pick(COUNTRIES))
    return {
      id: 1001 + index,
      name: `${cycle(PRODUCTS, index)}: ${task}`,
      cents: random.between(low, high),
      countries: [...new Set(countries)],
      device: random.pick(DEVICES),
      isMultiReward: index % 7 === 1,
      updatedAt: now - random.between(1, 60) * DAY,
    }
  })
}

function addresses({ id, image }: Offer, origin: string) {
  return {
    picture: image ?? `${origin}/asset/64x64/${id}.png`,
    click: `${origin}/click?offer=${id}`,
  }
}

/** An offer as the vendor's page shows it. */
export function documentedOffer(offer: Offer, origin: string) {
  const { picture, click } = addresses(offer, origin)
  return {
    offer_id: String(offer.id),
    name: offer.name,
    preview: picture,
    payout: offer.cents / 100,
    reward: offer.cents * COINS_PER_CENT,
    country: offer.countries.length > 0 ? offer.countries : ['All'],
    device: offer.device,
    click_url: click,
  }
}

/** An offer as clients of the live service read it. */
export function liveOffer(offer: Offer, origin: string) {
  const { picture, click } = addresses(offer, origin)
  return {
    id: offer.id,
    title: offer.name,
    image: picture,
    payout: (offer.cents / 100).toFixed(2),
    reward: offer.cents * COINS_PER_CENT,
    countries: offer.countries.length > 0 ? offer.countries : 'All',
    devices: [offer.device],
    url: click,
  }
}
