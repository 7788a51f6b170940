import { z } from 'zod'
import { categoryIds } from '../ledger.ts'
import { serviceId } from './accounts.ts'
import {
  day,
  decimal,
  id,
  instant,
  listInput,
  money,
  page,
  positiveDecimal,
  readWarnings,
} from './common.ts'
import { command, nothing, query } from './define.ts'
import type { Topic } from './topics.ts'
import { download } from './files.ts'
import { networkId } from './networks.ts'

const month = z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'Enter a month like 2026-04.')
const currency = z.string().min(1, 'Choose a currency.').max(10)
const category = z.enum(categoryIds)

/** Which entries. Both months are included. */
const scope = z.object({
  accountId: id.optional(),
  service: serviceId.optional(),
  category: category.optional(),
  currency: currency.optional(),
  from: month.optional(),
  to: month.optional(),
  /** Staging and test networks in place of real money. By default, only for a staging account. */
  staging: z.boolean().optional(),
})
export type LedgerScope = z.infer<typeof scope>

const inOrder = ({ from, to }: LedgerScope) => !from || !to || from <= to
const OUT_OF_ORDER = { path: ['to'], error: 'End in or after the first month.' }

/** A network fee in dollars, at the last price seen. It is never part of a total. */
const estimate = z.object({ value: money, price: decimal, source: z.string(), at: instant })
export type Estimate = z.infer<typeof estimate>

const entry = z.object({
  id,
  day,
  recordedAt: instant,
  accountId: id.nullable(),
  service: serviceId.nullable(),
  client: z.string().nullable(),
  category,
  side: z.enum(['income', 'spend', 'transfer']),
  description: z.string(),
  /** Positive where money came in, negative where it left. */
  amount: money,
  /** The earlier entry for the same thing, which this one adds to or corrects. */
  revises: id.nullable(),
  staging: z.boolean(),
  /** The source's page in the console. Null once no account shows it. */
  path: z.string().nullable(),
  network: networkId.nullable(),
  txHash: z.string().nullable(),
  explorerUrl: z.string().nullable(),
  estimate: estimate.nullable(),
  /** The operator's note on the payment that it comes from, as it now stands. */
  purpose: z.string().nullable(),
})
export type LedgerEntry = z.infer<typeof entry>

/** Spend is positive, and `net` is income less spend. `sent` is in none of the other three. */
const balance = z.object({ income: money, spend: money, net: money, sent: money })
export type Balance = z.infer<typeof balance>

/** One month, service, client or category, with a balance for each of its currencies. */
const group = z.object({ id: z.string(), name: z.string(), balances: z.array(balance) })
export type LedgerGroup = z.infer<typeof group>

const rate = z.object({ currency, rate: positiveDecimal(18) })

const combined = z.object({
  currency,
  /** What one unit of each currency is worth, as the operator entered it. */
  rates: z.array(rate),
  enteredAt: instant,
  /** Currencies with income or spend and no rate. While there are any, there are no `figures`. */
  missing: z.array(currency),
  figures: balance.omit({ sent: true }).nullable(),
})
export type Combined = z.infer<typeof combined>

/** The polled lists that entries come from. */
export const BOOKED_TOPICS: Topic[] = ['campaigns', 'payouts', 'offerwall']

export const ledgerMethods = {
  'ledger.list': query({
    summary: 'Ledger entries, newest first. A search looks at words, categories and hashes.',
    reads: ['ledger', 'accounts'],
    madeFrom: BOOKED_TOPICS,
    input: listInput.extend(scope.shape).refine(inOrder, OUT_OF_ORDER),
    output: page(entry),
  }),
  'ledger.summary': query({
    summary: 'Income against spend by month, service, client and category; each per currency.',
    reads: ['ledger', 'accounts'],
    madeFrom: BOOKED_TOPICS,
    input: scope.refine(inOrder, OUT_OF_ORDER),
    output: z.object({
      ...readWarnings,
      totals: z.array(balance),
      months: z.array(group),
      services: z.array(group),
      clients: z.array(group),
      categories: z.array(group),
      feeEstimates: z.array(estimate.extend({ fees: money })),
      combined: combined.nullable(),
    }),
  }),
  'ledger.contents': query({
    summary: 'The years, clients and currencies that the ledger holds, and whether any is staging.',
    reads: ['ledger', 'accounts'],
    input: nothing,
    output: z.object({
      years: z.array(z.string()),
      clients: z.array(z.object({ accountId: id, name: z.string(), service: serviceId })),
      currencies: z.array(currency),
      hasReal: z.boolean(),
      hasStaging: z.boolean(),
    }),
  }),
  'ledger.setRates': command({
    summary:
      'Replace the rates that combine totals into `currency`. With none, nothing is combined.',
    input: z.object({ currency, rates: z.array(rate).max(50) }),
    output: nothing,
  }),
  'ledger.export': command({
    summary: 'Ledger entries as CSV, oldest first, of any number.',
    madeFrom: BOOKED_TOPICS,
    input: scope.extend({ search: listInput.shape.search }).refine(inOrder, OUT_OF_ORDER),
    output: download,
  }),
}
