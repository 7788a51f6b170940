import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createChanges } from '../src/main/changes.ts'
import { systemClock } from '../src/main/clock.ts'
import { createLedger } from '../src/main/ledger/ledger.ts'
import { openDatabase } from '../src/main/store/open.ts'
import { categoryIds } from '../src/shared/ledger.ts'
import { fromUnits } from '../src/shared/money.ts'
import { DAY, toDay } from '../src/shared/time.ts'
import { countLines, type Figure, median, timed } from './figures.ts'
import { startConsole } from './processes.ts'

const ENTRIES = 1_000_000
const CLIENTS = 50
const CURRENCIES = ['GBP', 'USD', 'USDC']
const YEAR = { from: '2025-01', to: '2025-12' }

/** One year, in which every client has every category in every currency in every month. */
function fill(profile: string) {
  const db = openDatabase(profile, Date.now())
  const ledger = createLedger({ db, clock: systemClock, changes: createChanges() })
  db.transaction(() => {
    for (let n = 0; n < CLIENTS; n++) {
      const id = `acc_${n}`
      db.run(`INSERT INTO ledger_accounts VALUES (?, ?, 'verse', ?, 0)`, id, id, `Client ${n}`)
    }
  })
  for (let start = 0; start < ENTRIES; start += 10_000) {
    db.transaction(() => {
      for (let n = start; n < start + 10_000; n++) {
        ledger.state({
          key: `bench ${String(n).padStart(7, '0')}`,
          category: categoryIds[n % categoryIds.length] ?? 'payout',
          total: {
            amount: fromUnits(BigInt(n + 1) * 123_456_789_012_345n),
            currency: CURRENCIES[n % CURRENCIES.length] ?? 'GBP',
          },
          day: toDay(Date.parse(YEAR.from) + Math.floor((n * 365) / ENTRIES) * DAY),
          accountId: `acc_${n % CLIENTS}`,
          description: `Spring campaign ${n}`,
          path: `/campaigns/acc_${n % CLIENTS}/cmp_${n}`,
        })
      }
    })
  }
  db.close()
}

async function typical(what: string, work: () => Promise<unknown>, atMost?: number) {
  const samples = []
  for (let run = 0; run < 9; run++) samples.push(await timed(work))
  return { what, value: median(samples), unit: 'ms', ...(atMost && { atMost }) }
}

export async function ledger(): Promise<Figure[]> {
  const profile = mkdtempSync(join(tmpdir(), 'placard-bench-'))
  const fillMs = await timed(async () => fill(profile))
  await using app = await startConsole(profile)
  const list = (input: object) => () => app.call('ledger.list', input)
  const { total } = await app.call('ledger.list', {})
  if (total !== ENTRIES) throw new Error(`The ledger holds ${total} entries`)

  const figures: Figure[] = [
    await typical('First page of 1,000,000 entries, with its total', list({}), 25),
    await typical('First page of one client', list({ accountId: 'acc_7' }), 25),
    await typical('A year’s summary', () => app.call('ledger.summary', YEAR), 100),
    await typical('Last page', list({ offset: ENTRIES - 100 })),
    await typical('A search with one match', list({ search: '765432' })),
  ]
  let rows = 0
  const exportMs = await timed(async () => {
    const { path } = await app.call('ledger.export', {})
    const headers = { authorization: `Bearer ${app.token}` }
    rows = (await countLines(await fetch(app.url + path, { headers }))) - 1
  })
  if (rows !== ENTRIES) throw new Error(`The export held ${rows} entries`)

  return [
    ...figures,
    { what: 'Exporting them all', value: exportMs / 1000, unit: 's' },
    { what: 'The core’s peak memory', value: app.peakMegabytes(), unit: 'MB', atMost: 200 },
    { what: 'Entries written a second', value: ENTRIES / (fillMs / 1000), unit: '/s' },
  ]
}
