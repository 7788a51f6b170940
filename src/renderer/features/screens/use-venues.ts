import { MAX_PAGE } from '../../../shared/contract/common.ts'
import { useRead } from '../../app/data.ts'

/** All of an account's venues, by name. Undefined while loading. */
export function useVenues(accountId: string | undefined) {
  return useRead('venues.list', accountId ? { accountId, limit: MAX_PAGE } : null).data?.rows
}
