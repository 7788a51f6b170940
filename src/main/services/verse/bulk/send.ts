import type { ScreenChange } from '../../../../shared/contract/screens.ts'
import { hasCode } from '../../../../shared/errors.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { RESUMED_STATUS } from '../assumptions.ts'
import { campaignBody, type CampaignDoc, draftAsDoc, wireCampaign } from '../campaigns/wire.ts'
import { route, rowIfAny } from '../client.ts'
import { screenBody, type ScreenDoc, wireScreen } from '../screens/wire.ts'
import type { VerseParts } from '../surface.ts'
import type { CampaignEdit } from './campaign-plan.ts'
import type { SendItem } from './runner.ts'

export interface Mirrors {
  screens: Mirror<ScreenDoc>
  campaigns: Mirror<CampaignDoc>
}

/** Sends one item under its stored key, behind the operator's own requests, and caches the result. */
export function itemSender({ verse, scheduler }: VerseParts, mirrors: Mirrors): SendItem {
  return async ({ kind, accountId, id, change, key }, withdraw) => {
    const ref = { accountId, id }
    const patch = (body: object) =>
      verse
        .sendFor(accountId, {
          method: 'PATCH',
          path: route`/${kind}/${id}`,
          body,
          idempotencyKey: key,
          lane: 'change',
          withdraw,
        })
        .catch((error: unknown) => {
          if (hasCode(error, 'not_found', 'conflict')) scheduler.runSoon(accountId, kind)
          throw error
        })

    if (kind === 'screens') {
      const fields = JSON.parse(change) as ScreenChange
      return mirrors.screens.change(ref, fields, () =>
        patch(screenBody(fields)).then(rowIfAny(wireScreen)),
      )
    }
    const { status: wanted, ...draft } = JSON.parse(change) as CampaignEdit
    const status = wanted && { status: wanted === 'live' ? RESUMED_STATUS : wanted }
    return mirrors.campaigns.change(ref, { ...draftAsDoc(draft), ...status }, () =>
      patch({ ...campaignBody(draft), ...status }).then(rowIfAny(wireCampaign)),
    )
  }
}
