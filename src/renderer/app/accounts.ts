import type { Account } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { useRead } from './data.ts'

/** The accounts that may see a surface, or all of them. Empty while loading. */
export function useAccounts(surface?: Topic): Account[] {
  const rows = useRead('accounts.list', {}).data?.rows ?? []
  return surface ? rows.filter((account) => account.surfaces.includes(surface)) : rows
}

export function useWritableAccounts(surface: Topic): Account[] {
  return useAccounts(surface).filter((account) => !account.readOnly)
}

export function useAccount(id: string | undefined): Account | undefined {
  return useAccounts().find((account) => account.id === id)
}
