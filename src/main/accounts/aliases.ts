import type { Account } from '../../shared/contract/accounts.ts'
import type { Accounts } from './store.ts'
import type { Connectors } from './connector.ts'
import { requireWritable } from './writable.ts'

/** A copy of a method's input or result, with every `accountId` in it passed through `rename`. */
function withAccountIds(value: unknown, rename: (id: string) => string): unknown {
  if (Array.isArray(value)) return value.map((each) => withAccountIds(each, rename))
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, each]: [string, unknown]) => [
      key,
      key === 'accountId' && typeof each === 'string' ? rename(each) : withAccountIds(each, rename),
    ]),
  )
}

/**
 * Lets a method be called with the id of any of a workspace's tokens. Its handler sees only the id
 * that holds the data, and the caller gets back the id that it gave.
 */
export function resolveAliases(accounts: Pick<Accounts, 'furtherTokens'>, connectors: Connectors) {
  return async (method: string, input: unknown, handle: (input: unknown) => unknown) => {
    const further = new Map(accounts.furtherTokens().map((each) => [each.id, each]))
    if (further.size === 0) return handle(input)
    const given = new Map<string, Account>()
    const resolved = withAccountIds(input, (id) => {
      const alias = further.get(id)
      if (alias?.sameAs) given.set(alias.sameAs, alias)
      return alias?.sameAs ?? id
    })
    if (given.size === 0) return handle(input)
    for (const alias of given.values())
      if (connectors[alias.service]?.workspaces?.writes.includes(method)) requireWritable(alias)
    return withAccountIds(await handle(resolved), (id) => given.get(id)?.id ?? id)
  }
}
