import { useParams } from 'wouter'
import type { Ref } from '../../../shared/contract/common.ts'

export const campaignList = { label: 'Campaigns', path: '/campaigns' }

export function useCampaignRef(): Ref {
  const { accountId = '', id = '' } = useParams()
  // The router undoes only the escapes that `decodeURI` knows, which leaves those of `/`, `:` and the like.
  return { accountId, id: id.replace(/%[2-4][\dA-F]/g, decodeURIComponent) }
}
