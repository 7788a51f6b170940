import { randomUUID } from 'node:crypto'
import {
  type accountMethods,
  type ServiceId,
  serviceNames,
} from '../../shared/contract/accounts.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import { topic } from '../../shared/contract/topics.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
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

  return {
    async 'accounts.add'({ service, label, baseUrl, credentials }) {
      const connector = connectorFor(service)
      const connection = connectionTo(baseUrl ?? connector.defaultBaseUrl, credentials)
      const access = await check(service, connection)
      const id = `acc_${randomUUID().replaceAll('-', '').slice(0, 16)}`
      const account = accounts.save({ id, service, label }, connection, access)
      scheduler.start(id, connector.jobs(account))
      return account
    },
    'accounts.list': () => ({ rows: accounts.list() }),
    'accounts.rename': ({ id, label }) => accounts.update(id, { label }),
    async 'accounts.rekey'({ id, credentials }) {
      const { service, baseUrl, staging, label } = accounts.get(id)
      const connection = connectionTo(baseUrl, credentials)
      const access = await check(service, connection, id)
      if (access.staging !== staging) {
        const [was, is] = staging ? ['staging', 'live'] : ['live', 'staging']
        const message = `“${label}” is a ${was} account and this token is for ${is}. Connect it as a new account.`
        throw new PlacardError('conflict', message, { fields: { 'credentials.token': message } })
      }
      const account = accounts.save(accounts.get(id), connection, access)
      const stopped = scheduler.stop(id)
      scheduler.start(id, connectorFor(service).jobs(account))
      await stopped
      for (const surface of account.surfaces) scheduler.runSoon(id, surface, 0)
      return account
    },
    async 'accounts.remove'({ id }) {
      const account = accounts.get(id)
      connectors[account.service]?.beforeRemove?.(account)
      await scheduler.stop(id)
      accounts.remove(id)
      changes.announce(...topic.options)
    },
    'accounts.sync': ({ id, topics }) => scheduler.runNow(accounts.get(id).id, topics),
    'sync.status': () => ({ rows: scheduler.states() }),
    'sync.watch': ({ topics }) => scheduler.watch(topics),
  }
}
