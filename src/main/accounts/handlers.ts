import {
  type Account,
  type accountMethods,
  type ServiceId,
  serviceNames,
} from '../../shared/contract/accounts.ts'
import { warningsOf } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import { type Topic, topic } from '../../shared/contract/topics.ts'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import { newId } from '../ids.ts'
import type { Parts } from '../parts.ts'
import { readWarnings } from '../sync/warnings.ts'
import type { Connector } from './connector.ts'
import { type Connection, connectionTo } from './store.ts'

export function createAccountHandlers(
  { accounts, scheduler, changes, log, vault }: Parts,
  connectors: Partial<Record<ServiceId, Connector>>,
): Handlers<typeof accountMethods> {
  function connectorFor(service: ServiceId): Connector {
    const connector = connectors[service]
    if (connector) return connector
    throw new PlacardError(
      'unsupported',
      `This version of Placard cannot connect to ${serviceNames[service]}.`,
    )
  }

  /** Twice connected, every screen and every pound would be counted twice. */
  function refuseDuplicate(service: ServiceId, connection: Connection, ownId?: string) {
    const holder = accounts.holderOf(service, connection)
    if (holder && holder.id !== ownId) {
      throw new PlacardError('conflict', `That account is already connected, as “${holder.label}”.`)
    }
  }

  async function check(service: ServiceId, connection: Connection, ownId?: string) {
    const secrets = Object.values(connection.credentials)
    secrets.forEach(log.conceal)
    if (secrets.length > 0) vault.requireUnlocked()
    refuseDuplicate(service, connection, ownId)
    const access = await connectorFor(service).check(connection)
    refuseDuplicate(service, connection, ownId)
    return access
  }

  /** An account that was connected here, and not one of an agency's clients. */
  function connected(id: string): Account {
    const account = accounts.get(id)
    if (!account.parentId) return account
    const agency = accounts.get(account.parentId).label
    throw new PlacardError(
      'conflict',
      `“${account.label}” is a client of “${agency}” and comes with its token. Edit it in Clients, or change “${agency}” in Accounts.`,
    )
  }

  /** The agency goes first, because its sync may find new clients. */
  async function syncWithClients(id: string, topics?: Topic[]) {
    const [own] = await Promise.allSettled([scheduler.runNow(id, topics)])
    if (own.status === 'rejected' && hasCode(own.reason, 'token_refused', 'cancelled'))
      throw own.reason
    const clients = await Promise.allSettled(
      accounts.clientsOf(id).map((client) => scheduler.runNow(client.id, topics)),
    )
    const failed = [own, ...clients].find(
      (run) => run.status === 'rejected' && !hasCode(run.reason, 'cancelled'),
    )
    if (failed?.status === 'rejected') throw failed.reason
  }

  return {
    async 'accounts.add'({ service, label, baseUrl, credentials }) {
      const connector = connectorFor(service)
      const connection = connectionTo(baseUrl ?? connector.defaultBaseUrl, credentials)
      const access = await check(service, connection)
      const id = newId('acc')
      const account = accounts.save({ id, service, label }, connection, access)
      // A script asks for a sync next, which would abandon one that had only just begun.
      scheduler.start(id, connector.jobs(account), SECOND / 10)
      return account
    },
    'accounts.list': () => ({ rows: accounts.list() }),
    'accounts.rename': ({ id, label }) => accounts.update(connected(id).id, { label }),
    async 'accounts.rekey'({ id, credentials }) {
      const { service, baseUrl, staging, label } = connected(id)
      const connection = connectionTo(baseUrl, credentials)
      connectorFor(service).beforeRekey?.(accounts.get(id), connection)
      const access = await check(service, connection, id)
      if (access.staging !== staging) {
        const [was, is] = staging ? ['staging', 'live'] : ['live', 'staging']
        const message = `“${label}” is a ${was} account and this token is for ${is}. Connect it as a new account.`
        throw new PlacardError('conflict', message, { fields: { 'credentials.token': message } })
      }
      // Another kind of token might ignore the client that a request names, and act for itself.
      if (accounts.countClients(id) > 0 && !access.surfaces.includes('clients')) {
        const message = `“${label}” is an agency and this token cannot act for clients. Connect it as a new account.`
        throw new PlacardError('conflict', message, { fields: { 'credentials.token': message } })
      }
      const account = accounts.save(accounts.get(id), connection, access)
      const stopped = scheduler.stop(id)
      scheduler.start(id, connectorFor(service).jobs(account))
      await stopped
      for (const each of [account, ...accounts.clientsOf(id)]) {
        for (const surface of account.surfaces) scheduler.runSoon(each.id, surface, 0)
      }
      return account
    },
    async 'accounts.remove'({ id }) {
      const account = connected(id)
      connectors[account.service]?.beforeRemove?.(account)
      await scheduler.stop(id)
      await Promise.all(accounts.clientsOf(id).map((client) => scheduler.stop(client.id)))
      accounts.remove(id)
      changes.announce(...topic.options)
    },
    async 'accounts.sync'({ topics, ...input }) {
      const { id } = accounts.get(input.id)
      await syncWithClients(id, topics)
      const ids = [id, ...accounts.clientsOf(id).map((client) => client.id)]
      return warningsOf(readWarnings({ accounts, scheduler }, topics, ids))
    },
    'sync.status': () => ({ rows: scheduler.states() }),
    'sync.watch': ({ topics }) => scheduler.watch(topics),
  }
}
