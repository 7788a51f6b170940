import { useParams } from 'wouter'
import type { Ref } from '../../shared/contract/common.ts'

/** The `:accountId` and `:id` of a path made by `pathTo`. Each is empty where the path has none. */
export function useRouteRef(): Ref {
  const { accountId = '', id = '' } = useParams()
  // The router undoes only the escapes that `decodeURI` knows, which leaves those of `/`, `:` and the like.
  return { accountId, id: id.replace(/%[2-4][\dA-F]/g, decodeURIComponent) }
}
