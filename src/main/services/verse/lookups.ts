import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { DAY, toInstant } from '../../../shared/time.ts'
import type { AdPlatform } from '../../edits/ad-platform.ts'
import type { LoggedChange, Lookups } from '../../edits/lookups.ts'
import { AUDIT_FILTERS, SCREEN_FIELDS } from './assumptions.ts'
import { wireEntry } from './audit/wire.ts'
import { route } from './client.ts'
import { wireDelivery } from './reports/wire.ts'
import type { VerseParts } from './surface.ts'

const AUDITED = {
  campaignStatus: { entity: 'campaign', name: 'status' },
  screenPlaylist: { entity: 'screen', name: SCREEN_FIELDS.playlistId },
}

export function createLookups(
  { verse, closing }: VerseParts,
  campaigns: AdPlatform['campaigns'],
): Lookups {
  return {
    campaignStatus: async (ref, lane) =>
      (await campaigns.refresh(ref, { lane, signal: closing })).status,

    async spendOn({ accountId, id }, day, currency) {
      const path = route`/reporting/campaigns/${id}`
      const query = { from: day, to: day, group: 'day' }
      const request = { path, query, lane: 'watch', signal: closing } as const
      const { delivery } = await verse.read(accountId, request, wireDelivery)
      // Taken for the day's, the spend of a longer period would pause a campaign below its cap.
      const isOtherDay = (bucket: string) => Math.abs(Date.parse(bucket) - Date.parse(day)) >= DAY
      if (
        delivery.series.some(({ bucket, impressions }) => impressions > 0 && isOtherDay(bucket))
      ) {
        const message = `VERSE reported on other days than ${day}, so the cap cannot be checked.`
        throw new PlacardError('bad_reply', message)
      }
      const money = delivery.spend ?? (delivery.impressions === 0 && { amount: '0.00', currency })
      if (money && money.currency === currency) return money
      const message = `VERSE’s report gives no spend in ${currency} for ${day} (${REPORT_ZONE}), so the cap cannot be checked.`
      throw new PlacardError('bad_reply', message)
    },

    async findInAuditLog(accountId, { field, since, lane, signal: withdraw }) {
      const { entity, name } = AUDITED[field]
      const query = { [AUDIT_FILTERS.entityType]: entity, [AUDIT_FILTERS.from]: toInstant(since) }
      const signal = withdraw ? AbortSignal.any([closing, withdraw]) : closing
      const request = { path: '/audit', query, lane, signal }
      const found: LoggedChange[] = []
      try {
        for await (const { docs, end } of verse.pages(accountId, request, wireEntry)) {
          // Part of the log cannot show that nobody made a change.
          if (end === 'cut' && docs.every(({ at }) => Date.parse(at) >= since)) return null
          for (const { id, entityType, entityId, actor, actorType, changes, ...entry } of docs) {
            const at = Date.parse(entry.at)
            if (entityType === entity && at >= since && changes.some((each) => each.field === name))
              found.push({ id, at, targetId: entityId, actor, actorType })
          }
        }
      } catch (error) {
        if (hasCode(error, 'out_of_scope', 'not_found')) return null
        throw error
      }
      // The log runs backwards, and its times are too coarse to order entries of one second.
      return found.toReversed().toSorted((a, b) => a.at - b.at)
    },
  }
}
