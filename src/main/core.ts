import { type Bridge, coreMethods } from '../shared/contract/methods.ts'
import { SECOND } from '../shared/time.ts'
import { resolveAliases } from './accounts/aliases.ts'
import { accountAttention } from './accounts/attention.ts'
import { createAccountHandlers } from './accounts/handlers.ts'
import { createWorkspaces } from './accounts/workspaces.ts'
import { accountRules } from './alerts/account-rules.ts'
import { createAppHandlers } from './app-handlers.ts'
import { createBackups } from './backup/backups.ts'
import { type Clock, systemClock } from './clock.ts'
import { createConnectionChecks } from './connection-check/checks.ts'
import { createDispatch, mergeHandlers } from './dispatch.ts'
import { createDoctor } from './doctor/doctor.ts'
import { createFileHandlers, type Downloads } from './files/downloads.ts'
import { createListExport } from './files/list-export.ts'
import type { Host } from './host.ts'
import { createIngress } from './ingress/ingress.ts'
import { type ListenerAddresses, publicAddress } from './ingress/settings.ts'
import { createLedgerHandlers } from './ledger/handlers.ts'
import type { Log } from './log/log.ts'
import { openParts } from './open-parts.ts'
import { createPayments } from './payments/payments.ts'
import { services } from './services/list.ts'
import { addReadWarnings } from './sync/warnings.ts'
import type { Database } from './store/database.ts'
import { createVaultHandlers, vaultAttention } from './vault/handlers.ts'
import { createWalletHandlers } from './wallets/handlers.ts'

export interface Core extends Bridge {
  log: Log
  takeDownload: Downloads['take']
  /** The wait that `close` begins with, for a host that keeps serving meanwhile and says so. */
  finishPayments: (say?: (sentence: string) => void) => Promise<void>
  /**
   * Stops polling, waits for work in progress to unwind and closes the profile. Unless `hold` is
   * false, it first gives a payment whose delivery has a deadline up to two minutes to finish.
   */
  close: (options?: { hold?: boolean }) => Promise<void>
}

/** The network needs a moment after waking; polling at once would only record failures. */
const RESUME_DELAY_MS = 3 * SECOND

/** Lets each service make its part of a restored database safe. Returns what they stopped. */
export function afterRestore(db: Database, now: number): string[] {
  return services.flatMap((service) => service.afterRestore?.(db, now) ?? [])
}

export async function openCore(host: Host, clock: Clock = systemClock): Promise<Core> {
  const closing = new AbortController()
  const parts = await openParts(host, clock, closing.signal, services)
  const { accounts, scheduler, changes, vault, log, db } = parts

  const payments = createPayments(
    parts,
    services.flatMap(({ programs = [] }) => programs),
    services.flatMap(({ contracts = [] }) => contracts),
  )
  const listener: ListenerAddresses = {
    url: () => ingress.url(),
    publicAddress: (path) => publicAddress(db, path),
  }
  const opened = services.map(({ id, open }) => ({ id, ...open({ ...parts, payments, listener }) }))
  const connectors = Object.fromEntries(opened.map(({ id, connect }) => [id, connect]))
  const workspaces = createWorkspaces(parts, connectors)
  const checks = createConnectionChecks(parts, connectors)
  const backups = createBackups(parts)
  const ingress = createIngress(
    parts,
    opened.flatMap(({ routes = [] }) => routes),
  )
  parts.alerts.watch(...opened.flatMap(({ alerts = [] }) => alerts), ...accountRules(parts))
  const attention = [
    () => vaultAttention(vault),
    () => accountAttention(parts),
    payments.attention,
    () => backups.attention(),
    ingress.attention,
    ...opened.flatMap((service) => service.attention ?? []),
  ]
  const dispatch: Bridge['call'] = createDispatch(
    coreMethods,
    mergeHandlers(
      createAppHandlers(parts, attention),
      createAccountHandlers(parts, connectors, workspaces, checks),
      checks.handlers,
      createDoctor(parts, (method, input) => call(method, input)),
      createFileHandlers(host, parts.downloads),
      createListExport(parts, (method, input) => call(method, input)),
      createVaultHandlers(vault, backups.passphraseChanged),
      backups.handlers,
      createWalletHandlers(parts),
      createLedgerHandlers(parts),
      parts.alerts.handlers,
      payments.handlers,
      ingress.handlers,
      ...opened.map(({ handlers }) => handlers),
    ),
    log,
    resolveAliases(accounts, connectors),
  )
  const call: Bridge['call'] = addReadWarnings(parts, dispatch)

  const stopWorkspaces = workspaces.start()
  for (const account of accounts.list()) {
    scheduler.start(account.id, connectors[account.service]?.jobs(account) ?? [])
  }
  const stops = opened.flatMap(({ start }) => start?.() ?? [])
  parts.jobs.start()
  backups.start()
  payments.start()
  parts.alerts.start()
  await ingress.start()
  vault.onUnlock(() => scheduler.refreshAll(0))
  const stopResume = host.onResume(() => {
    parts.contact.forgetSilences()
    scheduler.refreshAll(RESUME_DELAY_MS)
  })

  return {
    call,
    subscribe: (hear) => changes.subscribe((topics) => hear({ type: 'changed', topics })),
    log,
    takeDownload: parts.downloads.take,
    finishPayments: payments.finishUrgent,
    async close({ hold = true } = {}) {
      if (hold && !closing.signal.aborted) await payments.finishUrgent()
      if (closing.signal.aborted) return
      stopResume()
      closing.abort()
      await Promise.all([
        scheduler.stop(),
        stopWorkspaces(),
        parts.jobs.stop(),
        payments.stop(),
        ingress.stop(),
        backups.stop(),
        ...stops.map(async (stop) => stop()),
      ])
      parts.checkTimes.save()
      db.close()
      log.close()
    },
  }
}
