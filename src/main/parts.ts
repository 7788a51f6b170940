import type { Accounts } from './accounts/store.ts'
import type { Alerts } from './alerts/alerts.ts'
import type { Announcer } from './announcer.ts'
import type { Clock } from './clock.ts'
import type { Downloads } from './files/downloads.ts'
import type { Host } from './host.ts'
import type { Jobs } from './jobs/jobs.ts'
import type { Ledger } from './ledger/ledger.ts'
import type { Log } from './log/log.ts'
import type { Api } from './net/api.ts'
import type { Budgets } from './net/budget.ts'
import type { Contact } from './net/contact.ts'
import type { RemoteDate } from './net/dates.ts'
import type { Http } from './net/http.ts'
import type { Idempotently } from './net/idempotency.ts'
import type { ServiceTime } from './net/service-time.ts'
import type { CheckTimes } from './store/check-times.ts'
import type { Database } from './store/database.ts'
import type { Scheduler } from './sync/scheduler.ts'
import type { Vault } from './vault/vault.ts'
import type { Wallets } from './wallets/wallets.ts'

/** What services are built from. Each part owns its interface, and knows no service by name. */
export interface Parts {
  host: Host
  clock: Clock
  /** Aborted when the core stops: long-running work listens to it. */
  closing: AbortSignal
  db: Database
  log: Log
  changes: Announcer
  checkTimes: CheckTimes
  vault: Vault
  wallets: Wallets
  http: Http
  contact: Contact
  /** Returns a way to stop listening. */
  onRemoteDate: (listener: (date: RemoteDate) => void) => () => void
  serviceTime: ServiceTime
  downloads: Downloads
  api: Api
  budgets: Budgets
  idempotently: Idempotently
  jobs: Jobs
  scheduler: Scheduler
  alerts: Alerts
  ledger: Ledger
  accounts: Accounts
}
