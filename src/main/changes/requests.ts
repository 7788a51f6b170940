import type { CampaignChange } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { ScreenChange } from '../../shared/contract/screens.ts'
import { invalidField } from '../../shared/errors.ts'
import { describeCampaignChange } from './campaign-rules.ts'
import { type AnyRow, distinct, type Values } from './plan.ts'
import type { Words } from './words.ts'

/** The same values for many targets. */
export interface Request {
  title: string
  rows: AnyRow[]
  values: Values
}

export function screensRequest(words: Words, screens: Ref[], after: ScreenChange): Request {
  const [accountId = '', another] = new Set(screens.map((screen) => screen.accountId))
  if (another && (after.venueId || after.playlistId)) {
    throw invalidField(
      'screens',
      'A venue or playlist belongs to one account. Select screens from that account only.',
    )
  }
  const kind = 'screens'
  const description = words.describe({ kind, accountId }, after)
  return sameForAll(screens, { kind, after, description })
}

export const campaignsRequest = (campaigns: Ref[], after: CampaignChange): Request =>
  sameForAll(campaigns, { kind: 'campaigns', after, description: describeCampaignChange(after) })

function sameForAll(refs: Ref[], row: Pick<AnyRow, 'kind' | 'after'> & { description: string }) {
  const rows = distinct(refs).map(({ accountId, id }) => ({ accountId, id, ...row }))
  return { title: row.description, rows, values: row.after }
}
