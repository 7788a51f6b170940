import { useState } from 'react'
import type { Account } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { asWorkspaces } from '../../shared/workspaces.ts'
import { useChosenClientId } from './chosen-client.ts'
import { useRead } from './data.ts'

/** So that every caller gets the same objects, until the accounts change. */
const workspacesIn = new WeakMap<Account[], Account[]>()
const NONE: Account[] = []

/** Every connected token, each with its own scope. Empty while loading. */
export const useTokens = () => useRead('accounts.list', {}).data?.rows ?? NONE

/** One account for each workspace: those that may see a surface, or all. Empty while loading. */
export function useAccounts(surface?: Topic): Account[] {
  const tokens = useTokens()
  const rows = workspacesIn.get(tokens) ?? asWorkspaces(tokens)
  workspacesIn.set(tokens, rows)
  return surface ? rows.filter((account) => account.surfaces.includes(surface)) : rows
}

/**
 * The accounts that a form can offer. The client that was chosen when the form opened comes first
 * and stays first, so that switching client never moves what is being typed.
 */
export function useWritableAccounts(surface: Topic): Account[] {
  const [openedFor] = useState(useChosenClientId())
  return useAccounts(surface)
    .filter((account) => !account.readOnly)
    .toSorted((a, b) => Number(b.id === openedFor) - Number(a.id === openedFor))
}

/** The client in the sidebar's switcher. With a surface, only if the client has it. */
export function useChosenClient(surface?: Topic): Account | undefined {
  const chosenId = useChosenClientId()
  return useAccounts(surface).find(({ id }) => id === chosenId)
}

/** Leaves out the clients whose agency is among these accounts, and so speaks for them. */
export function withoutTheirClients(accounts: Account[]): Account[] {
  const ids = new Set(accounts.map(({ id }) => id))
  return accounts.filter(({ parentId }) => parentId === null || !ids.has(parentId))
}

/** Takes the id of any of a workspace's tokens. */
export function useAccount(id: string | undefined): Account | undefined {
  const sameAs = useTokens().find((token) => token.id === id)?.sameAs
  return useAccounts().find((account) => account.id === (sameAs ?? id))
}
