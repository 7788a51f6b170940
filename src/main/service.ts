import type { ServiceId } from '../shared/contract/accounts.ts'
import type { AttentionItem } from '../shared/contract/app.ts'
import type { Connector } from './accounts/connector.ts'
import type { Rule } from './alerts/conditions.ts'
import type { Route } from './ingress/route.ts'
import type { ListenerAddresses } from './ingress/settings.ts'
import type { Parts } from './parts.ts'
import type { KnownContract } from './payments/evm/contract.ts'
import type { Payments } from './payments/payments.ts'
import type { Program } from './payments/solana/program.ts'
import type { Database } from './store/database.ts'
import type { ServiceTables } from './store/service-tables.ts'

/** All that a service may ask for. */
export interface ServiceParts extends Parts {
  payments: Payments
  listener: ListenerAddresses
}

/** A service in one open profile. */
export interface OpenService<Handlers> {
  /** How its accounts are checked and polled. */
  connect: Connector
  handlers: Handlers
  /** The paths on which its vendor calls Placard. */
  routes?: Route[]
  alerts?: Rule[]
  /** What the Overview should list now. */
  attention?: () => AttentionItem[]
  /** Begins any work besides polls and stored jobs. The database outlasts the stop that it returns. */
  start?: () => () => void | Promise<void>
}

/** All that the core knows of a vendor. What needs no open profile stands outside `open`. */
export interface Service<Handlers = object> extends ServiceTables {
  id: ServiceId
  /** The Solana programs and EVM contracts that its payments may call. */
  programs?: Program[]
  contracts?: KnownContract[]
  /**
   * Stops what a backup left unfinished, before any core opens the restored database. Returns what
   * it stopped, in sentences.
   */
  afterRestore?: (db: Database, now: number) => string[]
  /** Builds it, and starts nothing. */
  open: (parts: ServiceParts) => OpenService<Handlers>
}

/** Keeps the names of the handlers in the type, so that the core cannot compile without one. */
export function defineService<Handlers extends object>(service: Service<Handlers>) {
  return service
}
