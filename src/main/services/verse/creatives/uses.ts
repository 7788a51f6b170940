import type { Campaign } from '../../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { creativeMethods } from '../../../../shared/contract/creatives.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { rotationOf } from '../../../../shared/rotation.ts'
import { MINUTE } from '../../../../shared/time.ts'
import { storedCampaign } from '../../../edits/docs.ts'
import { type DocRow, readDocs } from '../../../store/docs.ts'
import type { VerseParts } from '../surface.ts'

export interface CampaignDetails {
  /** Fetches into the cache what the list leaves out, giving way to the operator's requests. */
  fetchDetails: (ref: Ref) => Promise<unknown>
}

const FRESH_MS = 5 * MINUTE
const AT_ONCE = 4

/** No route says where a creative is used, so each campaign has to be asked. */
export function createUses(
  { db, clock, accounts }: VerseParts,
  { fetchDetails }: CampaignDetails,
): Pick<Handlers<typeof creativeMethods>, 'creatives.uses' | 'creatives.findUses'> {
  const askedAt = new Map<string, number>()
  const keyOf = ({ accountId, id }: Ref) => `${accountId} ${id}`

  const campaignsOf = (accountId: string) =>
    readDocs(
      db,
      storedCampaign,
      db.all<DocRow>(
        `SELECT account_id, doc FROM campaigns WHERE account_id = ?
         ORDER BY status != 'live', status = 'finished', search, id`,
        accountId,
      ),
    )

  function isDue(campaign: Campaign, recheckLive: boolean): boolean {
    if (campaign.status === 'finished' && campaign.creativeIds) return false
    if (recheckLive && campaign.status === 'live') return true
    return clock.now() - (askedAt.get(keyOf(campaign)) ?? -Infinity) > FRESH_MS
  }

  return {
    'creatives.uses'({ accountId, id }) {
      const campaigns = campaignsOf(accountId)
      const rows = campaigns.flatMap((campaign) => {
        const rotation = rotationOf(campaign)
        const own = rotation.find((each) => each.id === id)
        if (!own) return []
        const { name, status } = campaign
        const wouldPause = status === 'live' && rotation.length === 1
        return { accountId, id: campaign.id, name, status, share: own.share, wouldPause }
      })
      return { rows, unread: campaigns.filter(({ creativeIds }) => !creativeIds).length }
    },
    async 'creatives.findUses'({ accountId, recheckLive }) {
      accounts.get(accountId, 'verse')
      const waiting = campaignsOf(accountId)
      async function work() {
        for (let campaign = waiting.shift(); campaign; campaign = waiting.shift()) {
          if (!isDue(campaign, recheckLive)) continue
          try {
            await fetchDetails({ accountId, id: campaign.id })
            askedAt.set(keyOf(campaign), clock.now())
          } catch (error) {
            if (hasCode(error, 'not_found')) continue
            waiting.length = 0
            throw error
          }
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, work))
    },
  }
}
