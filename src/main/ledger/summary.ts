import { z } from 'zod'
import { serviceNames } from '../../shared/contract/accounts.ts'
import type { Balance, LedgerGroup, LedgerScope } from '../../shared/contract/ledger.ts'
import type { Output } from '../../shared/contract/methods.ts'
import { categories, type Category, categoryIds } from '../../shared/ledger.ts'
import { toMoney, toUnits } from '../../shared/money.ts'
import type { Database } from '../store/database.ts'
import { whereOf } from '../store/select-page.ts'
import { stored } from '../store/stored.ts'
import { clientsByAccount } from './clients.ts'
import { readPrices } from './estimates.ts'
import { combine, readRates } from './rates.ts'
import { totalsFiltersOf } from './scope.ts'

const storedLines = stored(
  'ledger total',
  z.array(z.tuple([z.enum(categoryIds), z.string(), z.string()])),
)

interface Total {
  /** A month, or an account's id. */
  of: string
  category: Category
  currency: string
  units: bigint
}

type Heading = Pick<LedgerGroup, 'id' | 'name'>

const WALLETS: Heading = { id: 'wallets', name: 'Wallets' }

const byName = (a: Heading, b: Heading) => a.name.localeCompare(b.name, 'en')

function balancesOf(totals: Total[]): Balance[] {
  return [...Map.groupBy(totals, ({ currency }) => currency)]
    .toSorted(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([currency, rows]) => {
      const sums = { income: 0n, spend: 0n, transfer: 0n }
      for (const { category, units } of rows) sums[categories[category].side] += units
      return {
        income: toMoney(sums.income, currency),
        spend: toMoney(-sums.spend, currency),
        net: toMoney(sums.income + sums.spend, currency),
        sent: toMoney(-sums.transfer, currency),
      }
    })
}

function groupsOf(totals: Total[], headingOf: (total: Total) => Heading): LedgerGroup[] {
  return [...Map.groupBy(totals, (total) => headingOf(total).id).values()].flatMap((rows) => {
    if (!rows[0]) return []
    const { id, name } = headingOf(rows[0])
    return { id, name, balances: balancesOf(rows) }
  })
}

/** The scope's totals, added up by month and by account: far fewer than there are of both. */
function readTotals(db: Database, scope: LedgerScope) {
  const where = whereOf(totalsFiltersOf(db, scope))
  const [months, accounts] = [new Map<string, Total>(), new Map<string, Total>()]
  // Packed, because making an object of each row costs more than all the arithmetic.
  const packs = db.all<{ month: string; accountId: string; lines: string }>(
    `SELECT month, account_id accountId,
       json_group_array(json_array(category, currency, amount)) lines
     FROM ledger_totals ${where.sql} GROUP BY month, account_id`,
    ...where.values,
  )
  function add(sums: Map<string, Total>, total: Total) {
    const key = `${total.of} ${total.category} ${total.currency}`
    const known = sums.get(key)
    if (known) known.units += total.units
    else sums.set(key, total)
  }
  for (const { month, accountId, lines } of packs) {
    for (const [category, currency, amount] of storedLines.parse(lines)) {
      const units = toUnits(amount)
      add(months, { of: month, category, currency, units })
      add(accounts, { of: accountId, category, currency, units })
    }
  }
  return { rows: [...months.values()], accounts: [...accounts.values()] }
}

/** Reads only the monthly totals, so it takes no longer as entries are added. */
export function summarise(db: Database, scope: LedgerScope): Output<'ledger.summary'> {
  const { rows, accounts } = readTotals(db, scope)
  const clients = clientsByAccount(db)
  const estimate = readPrices(db)
  const rates = readRates(db)
  const totals = balancesOf(rows)
  const place = ({ id }: Heading) => categoryIds.findIndex((each) => each === id)

  return {
    totals,
    months: groupsOf(rows, ({ of }) => ({ id: of, name: of })).toSorted((a, b) => byName(b, a)),
    services: groupsOf(accounts, ({ of: accountId }) => {
      const service = clients.get(accountId)?.service
      return service ? { id: service, name: serviceNames[service] } : WALLETS
    }).toSorted(byName),
    clients: groupsOf(accounts, ({ of: accountId }) => clients.get(accountId) ?? WALLETS).toSorted(
      byName,
    ),
    categories: groupsOf(rows, ({ category: id }) => ({ id, name: categories[id].name })).toSorted(
      (a, b) => place(a) - place(b),
    ),
    feeEstimates: balancesOf(rows.filter(({ category }) => category === 'network_fee')).flatMap(
      ({ spend: fees }) => {
        const valued = estimate(fees)
        return valued ? { ...valued, fees } : []
      },
    ),
    combined: rates && combine(totals, rates),
  }
}

export function contentsOf(db: Database): Output<'ledger.contents'> {
  const distinct = (column: string) =>
    db
      .all<{ value: string }>(
        `SELECT DISTINCT CAST(${column} AS TEXT) value FROM ledger_totals ORDER BY value`,
      )
      .map(({ value }) => value)
  const known = clientsByAccount(db)
  const clients = new Set(distinct('account_id').flatMap((id) => known.get(id) ?? []))
  const books = distinct('staging')
  return {
    years: distinct('substr(month, 1, 4)').toReversed(),
    clients: [...clients]
      .toSorted(byName)
      .map(({ id, name, service }) => ({ accountId: id, name, service })),
    currencies: distinct('currency'),
    hasReal: books.includes('0'),
    hasStaging: books.includes('1'),
  }
}
