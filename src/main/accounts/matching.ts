import { type Account, serviceNames } from '../../shared/contract/accounts.ts'
import { isSetback } from '../../shared/errors.ts'
import type { WorkspaceRules } from './connector.ts'
import { type Comparison, compareIdentities, type Identity } from './identity.ts'
import type { Accounts, Connection } from './store.ts'

/** Finds out whether two tokens are for one workspace. It asks about each token once at most. */
export function createMatcher(accounts: Accounts, rules: WorkspaceRules, signal: AbortSignal) {
  const asked = new Map<string, Promise<Identity>>()

  function ask(connection: Connection): Promise<Identity> {
    const identity = asked.get(connection.fingerprint) ?? rules.identify(connection, signal)
    asked.set(connection.fingerprint, identity)
    return identity
  }

  const cached = (account: Account): Identity => ({
    id: accounts.remoteId(account.id),
    rows: rules.cachedRows(account),
  })

  /** What the service shows now together with the cache, which alone is left of a revoked token. */
  async function identify(account: Account): Promise<Identity> {
    const identity = cached(account)
    // An agency may have hundreds of clients, and has already given each one's id.
    if (account.parentId) return identity
    try {
      const { id, rows } = await ask(accounts.connection(account.id))
      if (id !== null) accounts.noteRemoteId(account.id, id)
      for (const [list, live] of Object.entries(rows))
        identity.rows[list] = [...live, ...(identity.rows[list] ?? [])]
      return { id: id ?? identity.id, rows: identity.rows }
    } catch (error) {
      if (isSetback(error)) return identity
      throw error
    }
  }

  /** Undefined unless both ids are known. */
  function byId(id: string | null, account: Account): Comparison | undefined {
    const other = accounts.remoteId(account.id)
    if (id === null || other === null) return undefined
    return compareIdentities({ id, rows: {} }, { id: other, rows: {} })
  }

  return {
    /** `id` is what checking the token found. */
    token: async (connection: Connection, id: string | null, account: Account) =>
      byId(id, account) ?? compareIdentities(await ask(connection), await identify(account)),
    accounts: async (first: Account, second: Account) =>
      compareIdentities(await identify(first), await identify(second)),
    caches: (first: Account, second: Account) => compareIdentities(cached(first), cached(second)),
  }
}

/** Staging is served from the same address, and may repeat the ids of the live service. */
export const serverOf = (account: Pick<Account, 'service' | 'baseUrl' | 'staging'>) =>
  `${account.service} ${account.baseUrl} ${account.staging}`

/** Says what a verdict of `same` rests on. */
export function evidence({ service }: Pick<Account, 'service'>, { list }: Comparison): string {
  const name = serviceNames[service]
  return list
    ? `${name} does not name the workspace, but shows both the same ${list}.`
    : `${name} names the same workspace for both.`
}
