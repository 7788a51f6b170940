import { z } from 'zod'

/** The books are in pence, and rates in hundredths of a penny; only the wire has fractions. */
export const pounds = (pence: number) => ({ amount: pence / 100, currency: 'GBP' })
export const ratePounds = (rate: number) => ({ amount: rate / 10_000, currency: 'GBP' })
export const costOf = (impressions: number, rate: number) => Math.round((impressions * rate) / 100)
export const impressionsFor = (pence: number, rate: number) => Math.floor((pence * 100) / rate)

export const budgetPence = z
  .strictObject({
    amount: z
      .number()
      .positive()
      .max(1e9)
      .refine((amount) => Number(amount.toFixed(2)) === amount, 'must be whole pence'),
    currency: z.literal('GBP', 'must be GBP, the currency of this workspace'),
  })
  .transform(({ amount }) => Math.round(amount * 100))
