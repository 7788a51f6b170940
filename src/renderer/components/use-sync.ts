import { useDocumentVisibility } from '@mantine/hooks'
import { useEffect } from 'react'
import type { SyncState } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { useAccounts } from '../app/accounts.ts'
import { call } from '../app/bridge.ts'
import { useRead } from '../app/data.ts'

function useStatesOf(topics: Topic[]) {
  const accounts = useAccounts()
  const states = useRead('sync.status', {}).data?.rows ?? []
  return states.flatMap((state) => {
    const account = accounts.find(({ id }) => id === state.accountId)
    if (!account || !topics.includes(state.topic)) return []
    return {
      ...state,
      accountLabel: account.label,
      inScope: account.surfaces.includes(state.topic),
    }
  })
}

/** The polling jobs behind these topics, for the accounts that may see them. */
export function useSyncStates(topics: Topic[]): (SyncState & { accountLabel: string })[] {
  return useStatesOf(topics).filter((state) => state.inScope)
}

/** Jobs that once fetched these topics, for accounts whose token may no longer see them. */
export function useLostScopes(topics: Topic[]): (SyncState & { accountLabel: string })[] {
  return useStatesOf(topics).filter((state) => !state.inScope && state.syncedAt)
}

const RENEW_MS = 20_000

/** Has these topics polled faster for as long as they are on a visible page. */
export function useWatch(topics: Topic[]): void {
  const isVisible = useDocumentVisibility() === 'visible'
  const key = topics.join()
  useEffect(() => {
    if (!isVisible || !key) return undefined
    // A watch that is lost only means ordinary polling.
    const watch = () =>
      void call('sync.watch', { topics: key.split(',') as Topic[] }).catch(() => {})
    watch()
    const timer = setInterval(watch, RENEW_MS)
    return () => clearInterval(timer)
  }, [isVisible, key])
}
