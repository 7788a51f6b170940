import type { Campaign } from '../../../../shared/contract/campaigns.ts'
import { formatShare } from '../../../../shared/figures.ts'
import { formatMoney } from '../../../../shared/money.ts'
import { pacingOf } from '../../../../shared/pacing.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { DAY } from '../../../../shared/time.ts'
import type { Finding, Rule } from '../../../alerts/conditions.ts'
import { storedCampaign } from '../../../edits/docs.ts'
import { lastSyncs, syncedBy } from '../../../sync/last-syncs.ts'
import type { Parts } from '../../../parts.ts'
import { type DocRow, readDocs } from '../../../store/docs.ts'

const NEARLY_SPENT = 0.9
/** Narrower than the margin that puts it off pace, so that one on the line is told of once. */
const BACK_ON_PACE = 0.1
const ROTATE_AFTER_DAYS = 90

/** `stands` is true if this was found last time. A pause neither begins nor ends a finding. */
type Check = (
  campaign: Campaign,
  at: number,
  stands: boolean,
) => Pick<Finding, 'title' | 'body'> | null

const offPace: Check = (campaign, at, stands) => {
  const { pace, spent, elapsed } = pacingOf(stands ? { ...campaign, status: 'live' } : campaign, at)
  if (pace === null) return null
  if (stands ? Math.abs(spent - elapsed) < BACK_ON_PACE : pace === 'on_pace') return null
  return {
    title: `${campaign.name} is spending too ${spent > elapsed ? 'fast' : 'slowly'}`,
    body: `${formatShare(spent)} of the budget is spent and ${formatShare(elapsed)} of the time has passed.`,
  }
}

const nearlySpent: Check = (campaign, at, stands) => {
  if (!stands && campaign.status !== 'live') return null
  if (pacingOf(campaign, at).spent < NEARLY_SPENT) return null
  return {
    title: `${campaign.name} has nearly spent its budget`,
    body: `${formatMoney(campaign.spent)} of ${formatMoney(campaign.budget)} is spent.`,
  }
}

export function verseRules(parts: Pick<Parts, 'db' | 'checkTimes' | 'accounts'>): Rule[] {
  const { db, accounts } = parts
  const overCampaigns = (kind: Rule['kind'], check: Check): Rule => ({
    kind,
    reads: ['campaigns'],
    synced: syncedBy(db, 'campaigns'),
    find({ now, standing }) {
      // Spend is as of the last poll. Held against the present, it would fall behind as we slept.
      const polledAt = lastSyncs(parts, 'campaigns')
      const sql = `SELECT account_id, doc FROM campaigns WHERE status IN ('live', 'paused')`
      return readDocs(db, storedCampaign, db.all<DocRow>(sql)).flatMap((campaign) => {
        const { accountId, id } = campaign
        const stands = standing(accountId, id) !== undefined
        const words = check(campaign, polledAt.get(accountId) ?? now, stands)
        return words
          ? { ...words, accountId, subject: id, path: pathTo('campaigns', campaign) }
          : []
      })
    },
  })

  const tokenDue: Rule = {
    kind: 'token_due',
    reads: ['accounts'],
    find: ({ now }) =>
      accounts
        .tokens()
        .filter(
          ({ service, parentId, keyedAt }) =>
            service === 'verse' &&
            !parentId &&
            now - Date.parse(keyedAt) >= ROTATE_AFTER_DAYS * DAY,
        )
        .map(({ id, sameAs, label, keyedAt }) => ({
          accountId: sameAs ?? id,
          subject: keyedAt,
          title: `The token for ${label} is due for rotation`,
          body: `VERSE advises a new one every ${ROTATE_AFTER_DAYS} days. Make one there and enter it under Accounts.`,
          path: '/accounts',
        })),
  }

  return [
    overCampaigns('campaign_off_pace', offPace),
    overCampaigns('campaign_nearly_spent', nearlySpent),
    tokenDue,
  ]
}
