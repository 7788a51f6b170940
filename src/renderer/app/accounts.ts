import { useState } from 'react'
import type { Account } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { useChosenClientId } from './chosen-client.ts'
import { useRead } from './data.ts'

/** The accounts that may see a surface, or all of them. Empty while loading. */
export function useAccounts(surface?: Topic): Account[] {
  const rows = useRead('accounts.list', {}).data?.rows ?? []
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

export function useAccount(id: string | undefined): Account | undefined {
  return useAccounts().find((account) => account.id === id)
}
