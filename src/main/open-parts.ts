import { setMaxListeners } from 'node:events'
import { mkdirSync } from 'node:fs'
import { createAccounts } from './accounts/store.ts'
import { createAlerts } from './alerts/alerts.ts'
import { finishSwap } from './backup/swap.ts'
import { createAnnouncer } from './announcer.ts'
import type { Clock } from './clock.ts'
import { createDownloads } from './files/downloads.ts'
import type { Host } from './host.ts'
import { createJobs } from './jobs/jobs.ts'
import { createLedger } from './ledger/ledger.ts'
import { openLog } from './log/log.ts'
import { createApi } from './net/api.ts'
import { createBudgets } from './net/budget.ts'
import { watchContact } from './net/contact.ts'
import { watchDates } from './net/dates.ts'
import { createHttp } from './net/http.ts'
import { createIdempotency } from './net/idempotency.ts'
import { createServiceTime } from './net/service-time.ts'
import type { Parts } from './parts.ts'
import { createCheckTimes } from './store/check-times.ts'
import { openDatabase } from './store/open.ts'
import { migrateServices, type ServiceTables } from './store/service-tables.ts'
import { createScheduler } from './sync/scheduler.ts'
import { openVault } from './vault/vault.ts'
import { createWallets } from './wallets/wallets.ts'

export async function openParts(
  host: Host,
  clock: Clock,
  closing: AbortSignal,
  services?: readonly ServiceTables[],
): Promise<Parts> {
  setMaxListeners(0, closing)
  mkdirSync(host.profileDir, { recursive: true, mode: 0o700 })
  await finishSwap(host.profileDir)
  const db = openDatabase(host.profileDir, clock.now())
  try {
    if (services) migrateServices(db, services)
  } catch (error) {
    db.close()
    throw error
  }
  const log = openLog(host.profileDir)
  const changes = createAnnouncer()
  const checkTimes = createCheckTimes({ db, clock, log })
  const base = { host, clock, closing, db, log, changes, checkTimes }
  const vault = await openVault(base)
  const dates = watchDates(host.fetch, clock)
  const contact = watchContact(createHttp(dates.fetch, clock, closing), clock)
  const { http } = contact
  const jobs = createJobs({ ...base, vault })
  return {
    ...base,
    vault,
    wallets: createWallets(vault),
    http,
    contact,
    onRemoteDate: dates.subscribe,
    serviceTime: createServiceTime(clock, dates.subscribe),
    downloads: createDownloads(clock),
    api: createApi({ ...base, http }),
    budgets: createBudgets(base),
    idempotently: createIdempotency(base),
    jobs,
    scheduler: createScheduler(base),
    alerts: createAlerts({ ...base, vault, http, jobs }),
    ledger: createLedger(base),
    accounts: createAccounts({ ...base, vault }),
  }
}
