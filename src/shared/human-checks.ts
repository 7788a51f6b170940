import { type Money, toMoney, toUnits } from './money.ts'

export const USDC_DECIMALS = 6

/** In USDC a second. */
export const LOWEST_BID = '0.003'

/** The part of a bid that goes to the person who answers. */
const NET_PERCENT = 85n

export interface Bid {
  duration: number
  quantity: number
  bidPerSecond: string
}

export const inUsdc = (units: bigint): Money => toMoney(units, 'USDC', USDC_DECIMALS)

/** What a check costs, what its answerers get, and what Attentium keeps. Net and fee add up. */
export function costOf({ duration, quantity, bidPerSecond }: Bid) {
  const total = toUnits(bidPerSecond, USDC_DECIMALS) * BigInt(duration) * BigInt(quantity)
  const net = (total * NET_PERCENT) / 100n
  return { total: inUsdc(total), net: inUsdc(net), fee: inUsdc(total - net) }
}

const MODERATED_WORDS = ['nsfw', 'porn', 'xxx', 'adult']

/** Attentium takes the payment and only then rejects an address that holds one of these words. */
export function moderationWarning(contentUrl: string): string | null {
  const word = MODERATED_WORDS.find((each) => contentUrl.toLowerCase().includes(each))
  if (!word) return null
  return `The address contains “${word}”. Attentium rejects such addresses after payment and keeps the money. Use another address.`
}

/** A rejected answer does not count: its place goes to someone else. */
export const acceptedOf = (check: { answered: number; rejected: number }) =>
  check.answered - check.rejected
