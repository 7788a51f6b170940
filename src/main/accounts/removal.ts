import type { Account } from '../../shared/contract/accounts.ts'
import { topic } from '../../shared/contract/topics.ts'
import type { Parts } from '../parts.ts'
import type { Connectors } from './connector.ts'
import { holderFirst, type Workspaces } from './workspaces.ts'

/** Removes a token. Its workspace's data goes only with the last one. */
export function createRemoval(
  { db, accounts, changes, checkTimes }: Parts,
  connectors: Connectors,
  workspaces: Workspaces,
) {
  /** The accounts that would be deleted, clients first, and what would stay of each's workspace. */
  function plan(token: Account) {
    const all = accounts.tokens()
    const workspaceOf = ({ id, sameAs }: Account) => sameAs ?? id
    const byWorkspace = Map.groupBy(all, workspaceOf)
    const others = (byWorkspace.get(workspaceOf(token)) ?? []).filter(({ id }) => id !== token.id)
    const keepsClients = others.some(({ surfaces }) => surfaces.includes('clients'))
    const clients = keepsClients ? [] : accounts.clientsOf(workspaceOf(token))
    const stays = ({ id, parentId }: Account) =>
      id !== token.id && parentId !== token.id && !clients.some((client) => client.id === id)
    return [...clients, token].map((account) => {
      const staying = (byWorkspace.get(workspaceOf(account)) ?? []).filter(stays)
      const seen = new Set(staying.flatMap(({ surfaces }) => surfaces))
      return { account, staying, lost: account.surfaces.filter((each) => !seen.has(each)) }
    })
  }

  return {
    preview(token: Account) {
      const steps = plan(token)
      const emptied = steps.filter(({ staying }) => staying.length === 0)
      const ids = emptied.map(({ account }) => account.id)
      const unlisted = ids.flatMap(accounts.unlistedClientsOf).map(({ id }) => id)
      return {
        keepsWorkspace: !ids.includes(token.id),
        surfaces: steps.at(-1)?.lost ?? [],
        clients: steps.length - 1,
        ownData: connectors[token.service]?.ownData?.([...ids, ...unlisted]) ?? [],
      }
    },
    async remove(token: Account) {
      const connector = connectors[token.service]
      connector?.beforeRemove?.(token)
      await workspaces.whileStopped([token.sameAs ?? token.id], () => {
        checkTimes.save()
        db.durably(() => {
          for (const { account, staying, lost } of plan(token)) {
            const [heir] = holderFirst(staying)
            if (heir && account.sameAs === null) workspaces.transfer(account, heir)
            accounts.remove(account.id)
            if (heir) connector?.workspaces?.forget(accounts.get(heir.id).id, lost)
          }
        })
      })
      changes.announce(...topic.options)
    },
  }
}
