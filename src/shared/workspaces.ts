import type { Account } from './contract/accounts.ts'

/** An account as its workspace: it sees and may change whatever any of its tokens does. */
export function withFurtherTokens(account: Account, further: Account[]): Account {
  if (further.length === 0) return account
  const all = [account, ...further]
  return {
    ...account,
    surfaces: [...new Set(all.flatMap(({ surfaces }) => surfaces))],
    readOnly: all.every(({ readOnly }) => readOnly),
  }
}

/** One account for each workspace, from a list that has one for each token. */
export function asWorkspaces(accounts: Account[]): Account[] {
  const byFirst = Map.groupBy(accounts, ({ sameAs }) => sameAs)
  return (byFirst.get(null) ?? []).map((account) =>
    withFurtherTokens(account, byFirst.get(account.id) ?? []),
  )
}
