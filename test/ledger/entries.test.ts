import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { systemClock } from '../../src/main/clock.ts'
import { entryBatches } from '../../src/main/ledger/entries.ts'
import { createLedgerHandlers } from '../../src/main/ledger/handlers.ts'
import { openParts } from '../../src/main/open-parts.ts'
import { shareOut } from '../../src/main/services/verse/books/months.ts'
import { fromUnits, toUnits } from '../../src/shared/money.ts'
import { DAY } from '../../src/shared/time.ts'
import { createTestHost } from '../support/core.ts'

const { host, discard } = createTestHost()
const parts = await openParts(host, systemClock, new AbortController().signal)
const { db, ledger } = parts
const handlers = createLedgerHandlers(parts)
afterAll(() => {
  db.close()
  parts.log.close()
  discard()
})

const state = (key, amount, currency, more = {}) =>
  ledger.state({
    key,
    category: 'payout',
    total: { amount, currency },
    day: '2026-04-29',
    accountId: null,
    description: key,
    path: null,
    ...more,
  })
const list = async (scope) => handlers['ledger.list']({ offset: 0, limit: 10_000, ...scope })
const summary = async (scope) => handlers['ledger.summary'](scope)
const sum = (units) => units.reduce((total, each) => total + each, 0n)

test('whatever is stated, entries and totals come to each key’s last statement', async () => {
  const statement = fc.record({
    key: fc.constantFrom('a', 'b', 'c'),
    units: fc.oneof(fc.constant(0n), fc.bigInt(1n, 10n ** 30n)),
    day: fc.constantFrom('2020-01-31', '2020-02-01'),
    category: fc.constantFrom('payout', 'ticket'),
  })
  let run = 0
  await fc.assert(
    fc.property(fc.array(statement, { minLength: 1 }), async (statements) => {
      const currency = `C${run++}`
      const say = ({ key, units, ...more }) =>
        state(currency + key, fromUnits(units), currency, more)
      statements.forEach(say)
      const last = [...new Map(statements.map((each) => [each.key, each])).values()]
      const { total } = await list({ currency })
      last.forEach(say)
      expect((await list({ currency })).rows).toHaveLength(total)

      for (const month of ['2020-01', '2020-02']) {
        const scope = { currency, from: month, to: month }
        const wanted = sum(
          last
            .filter(({ day }) => day.startsWith(month))
            .map(({ units, category }) => (category === 'payout' ? units : -units)),
        )
        expect(sum((await list(scope)).rows.map((row) => toUnits(row.amount.amount)))).toBe(wanted)
        expect(toUnits((await summary(scope)).totals[0]?.net.amount ?? '0')).toBe(wanted)
      }
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('the database refuses to change an entry, and a failed caller leaves none', async () => {
  state('kept', '1', 'AAA')
  for (const sql of [
    `UPDATE ledger_entries SET amount = '2'`,
    'DELETE FROM ledger_entries',
    'REPLACE INTO ledger_entries SELECT * FROM ledger_entries',
  ]) {
    expect(() => db.run(sql)).toThrow('append-only')
  }
  const failing = () => {
    state('kept', '5', 'AAA')
    throw new Error('The caller failed')
  }
  expect(() => db.transaction(failing)).toThrow('The caller failed')
  expect(await list({ currency: 'AAA' })).toMatchObject({
    total: 1,
    rows: [{ amount: { amount: '1.00' } }],
  })
})

test('currencies are combined only once each has a rate; sends and estimates stay out', async () => {
  const [day, scope] = ['2021-06-01', { from: '2021-01', to: '2021-12' }]
  state('earned', '100', 'GBP', { day })
  state('bought', '10.01', 'USDC', { day, category: 'banner_fee' })
  state('fee', '0.000005', 'SOL', { day, category: 'network_fee' })
  state('sent', '3', 'ETH', { day, category: 'send' })
  state('pretend', '999', 'GBP', { day, staging: true })
  expect(await summary(scope)).toMatchObject({ combined: null, feeEstimates: [] })

  const usdc = { currency: 'USDC', rate: '0.5' }
  const setRates = async (...rates) => handlers['ledger.setRates']({ currency: 'GBP', rates })
  await setRates(usdc)
  expect((await summary(scope)).combined).toMatchObject({ missing: ['SOL'], figures: null })
  await expect(setRates(usdc, usdc)).rejects.toThrow('one rate for each')
  await setRates(usdc, { currency: 'SOL', rate: '100' })
  ledger.setPrice({ currency: 'SOL', usd: '2', source: 'a wrong clock', at: Date.now() + DAY })
  ledger.setPrice({ currency: 'SOL', usd: '150.2', source: 'ORE', at: 2000 })
  ledger.setPrice({ currency: 'SOL', usd: '1', source: 'ORE', at: 1000 })
  const { combined, feeEstimates, totals } = await summary(scope)
  expect(Object.values(combined.figures).map(({ amount }) => amount)).toEqual([
    '100.00',
    '5.01',
    '94.99',
  ])
  expect(feeEstimates).toMatchObject([
    { value: { amount: '0.000751' }, at: '1970-01-01T00:00:02.000Z' },
  ])
  expect(totals[0]).toMatchObject({ sent: { amount: '3.00' }, net: { amount: '0.00' } })
})

test('an export holds each entry that there was when it began, once, as text', async () => {
  const add = (n) =>
    state(`=row ${n}`, '0.000000000000000001', 'CSV', {
      category: 'chargeback',
      day: n % 4 ? '2022-01-01' : '2022-03-01',
    })
  db.transaction(() => Array.from({ length: 1200 }, (_, n) => add(n)))
  const seen = []
  for (const batch of entryBatches(db, { currency: 'CSV' })) {
    seen.push(...batch.map(({ id }) => id))
    add(4000 + seen.length * 4)
  }
  expect([seen.length, new Set(seen).size]).toEqual([1200, 1200])

  const { path } = await handlers['ledger.export']({ currency: 'CSV', search: 'ROW 1199' })
  const text = (await Array.fromAsync(parts.downloads.take(path).content())).join('')
  expect(parse(text, { bom: true, columns: true })).toMatchObject([
    { Description: "'=row 1199", Amount: '-0.000000000000000001', 'Counts as': 'income' },
  ])
})

test('a campaign’s months always add up to its spend, and none is negative', async () => {
  const amount = fc.bigInt(0n, 10n ** 22n)
  const byMonth = fc
    .array(fc.tuple(fc.constantFrom('2026-01', '2026-02', '2026-03'), amount))
    .map((pairs) => new Map(pairs))
  const days = fc.nat(70).map((count) => count * DAY)
  await fc.assert(
    fc.property(amount, byMonth, byMonth, days, days, (spent, before, reported, start, length) => {
      const since = Date.UTC(2026, 0) + start
      const shares = [
        ...shareOut({ spent, before, reported, since, until: since + length }).values(),
      ]
      expect(sum(shares)).toBe(spent)
      expect(shares.filter((share) => share < 0n)).toEqual([])
    }),
    { seed: 1 },
  )
})

test('a search’s wildcards are plain text', async () => {
  const names = ['a*c', 'a?c', 'a[b]c', 'abc']
  for (const name of names) state(name, '1', 'TXT')
  for (const search of names) {
    expect((await list({ currency: 'TXT', search })).rows).toMatchObject([{ description: search }])
  }
})
