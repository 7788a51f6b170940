import type { Balance, Combined } from '../../shared/contract/ledger.ts'
import { invalidField } from '../../shared/errors.ts'
import { toMoney, toUnits } from '../../shared/money.ts'
import { toInstant } from '../../shared/time.ts'
import type { Database } from '../store/database.ts'
import { roundProduct } from './estimates.ts'

type Rates = Pick<Combined, 'currency' | 'rates' | 'enteredAt'>

export function saveRates(db: Database, wanted: Omit<Rates, 'enteredAt'>, now: number) {
  const { currency: base, rates } = wanted
  if (new Set([base, ...rates.map(({ currency }) => currency)]).size <= rates.length) {
    throw invalidField('rates', `Give one rate for each currency, and none for ${base} itself.`)
  }
  db.transaction(() => {
    db.run('DELETE FROM ledger_rates')
    for (const { currency, rate } of rates) {
      db.run('INSERT INTO ledger_rates VALUES (?, ?, ?, ?)', base, currency, rate, Math.round(now))
    }
  })
}

export function readRates(db: Database): Rates | null {
  const rows = db.all<{ base: string; currency: string; rate: string; entered_at: number }>(
    'SELECT * FROM ledger_rates ORDER BY currency',
  )
  if (!rows[0]) return null
  const rates = rows.map(({ currency, rate }) => ({ currency, rate }))
  return { currency: rows[0].base, rates, enteredAt: toInstant(rows[0].entered_at) }
}

/** A figure that left a currency out would pass for the whole, so it is all of them or none. */
export function combine(totals: Balance[], entered: Rates): Combined {
  const { currency: base } = entered
  const rates = new Map(entered.rates.map(({ currency, rate }) => [currency, toUnits(rate)]))
  rates.set(base, toUnits('1'))
  const missing = totals
    .filter(({ income, spend }) => toUnits(income.amount) !== 0n || toUnits(spend.amount) !== 0n)
    .map(({ net }) => net.currency)
    .filter((currency) => !rates.has(currency))
  if (missing.length > 0) return { ...entered, missing, figures: null }

  function converted(side: 'income' | 'spend') {
    const products = totals.map(
      ({ [side]: { amount, currency } }) => toUnits(amount) * (rates.get(currency) ?? 0n),
    )
    return roundProduct(
      products.reduce((sum, each) => sum + each, 0n),
      2,
    )
  }
  const [income, spend] = [converted('income'), converted('spend')]
  const figures = {
    income: toMoney(income, base),
    spend: toMoney(spend, base),
    net: toMoney(income - spend, base),
  }
  return { ...entered, missing, figures }
}
