import { zonelessTime } from '../common/clock.ts'
import type { Network, TokenKind } from '../evm/networks.ts'

/** Only the first eight digits of the real payee are published; the rest are made up. */
export const PAYEE = '0x311A30fC5a4DB0C55A4db0C55a4Db0c500000021'

export const SUBMIT_FEE = 1
export const DURATIONS = {
  '7d': { days: 7, price: 85 },
  '14d': { days: 14, price: 140 },
  '30d': { days: 30, price: 250 },
}

export const SIZES = [
  { id: '728x90', width: 728, height: 90, label: 'Leaderboard (728×90)' },
  { id: '300x250', width: 300, height: 250, label: 'Medium Rectangle (300×250)' },
  { id: '320x50', width: 320, height: 50, label: 'Mobile Banner (320×50)' },
  { id: '160x600', width: 160, height: 600, label: 'Wide Skyscraper (160×600)' },
]

export const acceptedToken = (network: Network): TokenKind =>
  network === 'polygon' || network === 'bnb' ? 'bridged' : 'issued'

/** A sale on every size and duration. The submission fee is never discounted. */
export interface Sale {
  percent: number
  endsAt: number
}

export const percentOff = ({ percent, endsAt }: Sale, now: number) => (now < endsAt ? percent : 0)
export const discounted = (price: number, percent: number) => (price * (100 - percent)) / 100

export function priceList(sale: Sale, now: number) {
  const percent = percentOff(sale, now)
  const prices = Object.entries(DURATIONS).flatMap(([duration, { price }]): [string, number][] => [
    [`price_${duration}`, price],
    [`discounted_price_${duration}`, discounted(price, percent)],
  ])
  const terms = {
    ...Object.fromEntries(prices),
    discount_pct: percent,
    discount_expires: percent > 0 ? zonelessTime(sale.endsAt) : null,
  }
  return {
    sizes: SIZES.map((size) => ({ ...size, ...terms })),
    submit_fee: SUBMIT_FEE,
    currency: 'USDC',
  }
}
