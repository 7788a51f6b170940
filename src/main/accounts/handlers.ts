import {
  type Account,
  type accountMethods,
  type ServiceId,
  serviceNames,
} from '../../shared/contract/accounts.ts'
import { warningsOf } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import type { ConnectionChecks } from '../connection-check/checks.ts'
import { newId } from '../ids.ts'
import type { Parts } from '../parts.ts'
import { readWarnings } from '../sync/warnings.ts'
import { createAdmission } from './admission.ts'
import type { Connector, Connectors } from './connector.ts'
import { createRemoval } from './removal.ts'
import { connectionTo } from './store.ts'
import type { Workspaces } from './workspaces.ts'

export function createAccountHandlers(
  parts: Parts,
  connectors: Connectors,
  workspaces: Workspaces,
  checks: Pick<ConnectionChecks, 'checkNew'>,
): Handlers<typeof accountMethods> {
  const { accounts, scheduler } = parts
  const admission = createAdmission(parts)
  const removal = createRemoval(parts, connectors, workspaces)

  function connectorFor(service: ServiceId): Connector {
    const connector = connectors[service]
    if (connector) return connector
    throw new PlacardError(
      'unsupported',
      `This version of Placard cannot connect to ${serviceNames[service]}.`,
    )
  }

  /** A token that was connected here, and not one of an agency's clients. */
  function connected(id: string): Account {
    const account = accounts.token(id)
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
    await workspaces.mergeNamed()
    const clients = await Promise.allSettled(
      accounts.clientsOf(id).map((client) => scheduler.runNow(client.sameAs ?? client.id, topics)),
    )
    const failed = [own, ...clients].find(
      (run) => run.status === 'rejected' && !hasCode(run.reason, 'cancelled'),
    )
    if (failed?.status === 'rejected') throw failed.reason
  }

  /** What a workspace polls depends on its tokens. `id` is that of the one that changed. */
  async function pollAfresh(id: string, afterMs: number) {
    const account = accounts.get(id)
    const stopped = scheduler.stop(account.id)
    scheduler.start(account.id, connectorFor(account.service).jobs(account), afterMs)
    for (const each of [account, ...accounts.clientsOf(account.id)]) {
      for (const surface of account.surfaces) scheduler.runSoon(each.id, surface, afterMs)
    }
    await stopped
  }

  return {
    async 'accounts.add'({ service, label, baseUrl, credentials }) {
      const connector = connectorFor(service)
      const connection = connectionTo(baseUrl ?? connector.defaultBaseUrl, credentials)
      const access = await admission.check(service, connector, connection)
      const keepCheck = await checks.checkNew(service, connection, access.surfaces)
      return workspaces.inTurn(async () => {
        admission.refuseDuplicate(service, connection)
        const { sameAs, warnings } = await admission.place(service, connector, connection, access)
        const id = newId('acc')
        const account = accounts.save({ id, service, label, sameAs }, connection, access)
        keepCheck(id)
        // A script asks for a sync next, which would abandon one that had only just begun.
        await pollAfresh(id, SECOND / 10)
        return { ...account, warnings }
      })
    },
    'accounts.list': () => ({ rows: accounts.tokens() }),
    'accounts.rename': ({ id, label }) => accounts.rename(connected(id).id, label),
    async 'accounts.rekey'({ id, credentials, sameWorkspace }) {
      const { service, baseUrl } = connected(id)
      const connector = connectorFor(service)
      const connection = connectionTo(baseUrl, credentials)
      connector.beforeRekey?.(connected(id), connection)
      const access = await admission.check(service, connector, connection, id)
      const keepCheck = await checks.checkNew(service, connection, access.surfaces)
      return workspaces.inTurn(async () => {
        const before = connected(id)
        admission.refuseDuplicate(service, connection, id)
        const claim = { access, isVouchedFor: sameWorkspace }
        const warnings = await admission.checkReplacement(before, connector, connection, claim)
        const account = accounts.save(before, connection, access)
        keepCheck(id)
        await pollAfresh(id, 0)
        return { ...account, warnings }
      })
    },
    async 'accounts.sync'({ topics, ...input }) {
      const { id } = accounts.get(input.id)
      await syncWithClients(id, topics)
      const ids = [id, ...accounts.clientsOf(id).map((client) => client.sameAs ?? client.id)]
      return warningsOf(readWarnings({ accounts, scheduler }, topics, ids))
    },
    'accounts.previewRemoval': ({ id }) => removal.preview(connected(id)),
    'accounts.remove': ({ id }) => workspaces.inTurn(() => removal.remove(connected(id))),
    'sync.status': () => ({ rows: scheduler.states() }),
    'sync.watch': ({ topics }) => scheduler.watch(topics),
  }
}
