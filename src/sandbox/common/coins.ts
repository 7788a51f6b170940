import { z } from 'zod'

/** An amount in whole coins, as a control action takes it. */
export const coins = z
  .union([z.string(), z.number().transform(String)])
  .pipe(z.string().regex(/^\d{1,15}(\.\d{1,18})?$/, 'must be a plain amount such as 12.5'))

/** Digits past `decimals` are dropped. */
export function toUnits(amount: string, decimals: number): bigint {
  const [whole = '', fraction = ''] = amount.split('.')
  return BigInt(whole + fraction.padEnd(decimals, '0').slice(0, decimals))
}
