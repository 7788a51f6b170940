import { useQuery } from '@tanstack/react-query'
import type { Ref } from '../../../shared/contract/common.ts'
import { call } from '../../app/bridge.ts'
import { useRead } from '../../app/data.ts'

/** The campaigns that use a creative: those already known at once, and the rest as they are read. */
export function useUses({ accountId, id }: Ref, { recheckLive = false } = {}) {
  const known = useRead('creatives.uses', { accountId, id })
  const campaigns = useRead('campaigns.list', { accountId, limit: 1 }).data?.total
  const search = useQuery({
    queryKey: ['creatives.findUses', accountId, recheckLive, campaigns],
    async queryFn() {
      await call('creatives.findUses', { accountId, recheckLive })
      // Word of the change comes a moment later, and until then the old answer would look final.
      await known.refetch()
      return null
    },
    enabled: campaigns !== undefined,
    gcTime: 0,
  })
  return { rows: [], unread: 0, ...known.data, isSearching: search.isPending, error: search.error }
}
