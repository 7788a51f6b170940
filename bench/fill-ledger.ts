import { createAnnouncer } from '../src/main/announcer.ts'
import { systemClock } from '../src/main/clock.ts'
import { createLedger } from '../src/main/ledger/ledger.ts'
import { openDatabase } from '../src/main/store/open.ts'
import { categoryIds } from '../src/shared/ledger.ts'
import { fromUnits } from '../src/shared/money.ts'
import { DAY, toDay } from '../src/shared/time.ts'

const CLIENTS = 50
/** All inside the last twelve months, which is what the Ledger view opens on. */
const DAYS = 330
const CURRENCIES = ['GBP', 'USD', 'USDC']

/** Every client has every category in every currency in every month. */
export function fillLedger(profile: string, entries: number) {
  const db = openDatabase(profile, Date.now())
  const ledger = createLedger({ db, clock: systemClock, changes: createAnnouncer() })
  db.transaction(() => {
    for (let n = 0; n < CLIENTS; n++) {
      const id = `acc_${n}`
      db.run(`INSERT INTO ledger_accounts VALUES (?, ?, 'verse', ?, 0)`, id, id, `Client ${n}`)
    }
  })
  for (let start = 0; start < entries; start += 10_000) {
    db.transaction(() => {
      for (let n = start; n < start + 10_000; n++) {
        ledger.state({
          key: `bench ${String(n).padStart(7, '0')}`,
          category: categoryIds[n % categoryIds.length] ?? 'payout',
          total: {
            amount: fromUnits(BigInt(n + 1) * 123_456_789_012_345n),
            currency: CURRENCIES[n % CURRENCIES.length] ?? 'GBP',
          },
          day: toDay(Date.now() - Math.floor(((entries - n) * DAYS) / entries) * DAY),
          accountId: `acc_${n % CLIENTS}`,
          description: `Spring campaign ${n}`,
          path: `/campaigns/acc_${n % CLIENTS}/cmp_${n}`,
        })
      }
    })
  }
  db.close()
}
