import { useQuery } from '@tanstack/react-query'
import type { Ref } from '../../../shared/contract/common.ts'
import { call } from '../../app/bridge.ts'
import { useRead } from '../../app/data.ts'

const RETRY_MS = 20_000

/** Fetches a campaign's details and delivery on opening, and again after each sync of its list. */
export function useRefresh(ref: Ref) {
  const jobs = useRead('sync.status', {}).data?.rows
  const job = jobs?.find(
    ({ accountId, topic }) => accountId === ref.accountId && topic === 'campaigns',
  )
  return useQuery({
    queryKey: ['campaigns.refresh', ref, job?.syncedAt],
    queryFn: () => call('campaigns.refresh', ref),
    enabled: jobs !== undefined,
    gcTime: 0,
    refetchInterval: ({ state: { error } }) =>
      error && error.code !== 'not_found' ? Math.max(RETRY_MS, error.retryAfterMs ?? 0) : false,
  })
}
