import type { ScreenChange } from '../../shared/contract/screens.ts'
import type { AdPlatform, CampaignEdit } from '../edits/ad-platform.ts'
import type { SendItem } from './runner.ts'

/** Sends one item under its stored key, behind the operator's own requests. */
export function itemSender({ screens, campaigns }: AdPlatform): SendItem {
  return ({ kind, accountId, id, change, key }, withdraw) => {
    const options = { lane: 'change', key, withdraw } as const
    return kind === 'screens'
      ? screens.edit({ accountId, id }, JSON.parse(change) as ScreenChange, options)
      : campaigns.edit({ accountId, id }, JSON.parse(change) as CampaignEdit, options)
  }
}
