import type { AttentionItem } from '../../../../shared/contract/app.ts'
import type { Campaign, campaignMethods } from '../../../../shared/contract/campaigns.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { formatShare } from '../../../../shared/figures.ts'
import { type Money, sumByCurrency } from '../../../../shared/money.ts'
import { pacingOf } from '../../../../shared/pacing.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { plural } from '../../../../shared/plural.ts'
import { toInstant } from '../../../../shared/time.ts'
import { type CampaignDoc, storedCampaign, storedCampaignEdit } from '../../../edits/docs.ts'
import { unconfirmedOf } from '../../../edits/intentions.ts'
import type { Database } from '../../../store/database.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { direction, type Filter, matching, whereOf } from '../../../store/select-page.ts'
import { inScope } from '../scope.ts'

// Amounts are cast only to be put in order; no figure is ever read back from the cast.
const ORDERS = {
  status: 'status_rank',
  name: 'search',
  account: '(SELECT fold(label) FROM accounts WHERE accounts.id = account_id)',
  budget: `CAST(doc ->> '$.budget.amount' AS REAL)`,
  spent: `CAST(doc ->> '$.spent.amount' AS REAL)`,
  starts: `doc ->> 'starts'`,
  ends: `doc ->> 'ends'`,
}

const campaignEdits = { topic: 'campaigns', shape: storedCampaignEdit } as const

export function toCampaign(db: Database, row: CampaignDoc & { accountId: string }): Campaign {
  const { spentUnknown, otherTargets = {}, ...campaign } = row
  return {
    ...campaign,
    ...(spentUnknown && { spentUnknown }),
    ...(Object.keys(otherTargets).length > 0 && { otherTargets }),
    ...unconfirmedOf(db, campaignEdits, row),
  }
}

function withStatus(db: Database, status: string, among: Filter): Campaign[] {
  const where = whereOf([['status = ?', status], among])
  const rows = db.all<DocRow>(
    `SELECT account_id, doc FROM campaigns ${where.sql} ORDER BY search`,
    ...where.values,
  )
  return readDocs(db, storedCampaign, rows)
}

export function campaignQueries(
  db: Database,
): Pick<Handlers<typeof campaignMethods>, 'campaigns.list' | 'campaigns.summary'> {
  return {
    'campaigns.list': ({
      accountId,
      status,
      scheduled,
      search,
      sort,
      descending,
      offset,
      limit,
    }) => {
      const { total, rows } = readDocPage(db, storedCampaign, {
        from: 'campaigns',
        filters: [
          ['account_id = ?', accountId],
          ['status = ?', status],
          [`substr(doc ->> 'ends', 1, 10) >= ? OR doc ->> 'ends' IS NULL`, scheduled?.from],
          [`substr(doc ->> 'starts', 1, 10) <= ?`, scheduled?.to],
          ...matching(search),
        ],
        orderBy: `${ORDERS[sort]} ${direction(descending)}, search, account_id, id`,
        offset,
        limit,
      })
      return { total, rows: rows.map((row) => toCampaign(db, row)) }
    },
    'campaigns.summary'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const counts = db.all<{ status: string; n: number }>(
        `SELECT status, count(*) n FROM campaigns ${where.sql} GROUP BY status`,
        ...where.values,
      )
      const live = whereOf([
        ['status = ?', 'live'],
        ['account_id = ?', accountId],
      ])
      const total = (field: 'budget' | 'spent') =>
        sumByCurrency(
          db.all<Money>(
            `SELECT doc ->> '$.${field}.amount' amount, doc ->> '$.${field}.currency' currency
             FROM campaigns ${live.sql}`,
            ...live.values,
          ),
        )
      return {
        statuses: Object.fromEntries(counts.map(({ status, n }) => [status, n])),
        liveBudget: total('budget'),
        liveSpent: total('spent'),
      }
    },
  }
}

/** Past this many of a kind, one line stands for them all. */
const MOST_NAMED = 4

function grouped(items: AttentionItem[], id: string, what: string): AttentionItem[] {
  if (items.length <= MOST_NAMED) return items
  const title = `${plural(items.length, 'campaign')} ${what}`
  return [
    { id, severity: 'warning', title, detail: 'Open the list to see which.', path: '/campaigns' },
  ]
}

export function campaignAttention(db: Database, now: number): AttentionItem[] {
  const about = (campaign: Campaign) => {
    const path = pathTo('campaigns', campaign)
    return { id: path, path, severity: 'warning' as const }
  }
  // Two clients of an agency may give a campaign the same name.
  const nameOf = ({ accountId, name }: Campaign) => {
    const sql = 'SELECT label FROM accounts WHERE id = ? AND parent_id IS NOT NULL'
    const client = db.get<{ label: string }>(sql, accountId)
    return client ? `${name} (${client.label})` : name
  }
  const rejected = withStatus(db, 'rejected', inScope('campaigns'))
    .filter(({ ends }) => ends === null || ends > toInstant(now))
    .map((campaign) => ({
      ...about(campaign),
      title: `${nameOf(campaign)} was rejected`,
      detail: 'It did not pass VERSE’s review. Duplicate it with other creatives, or delete it.',
    }))
  const offPace = withStatus(db, 'live', inScope('campaigns')).flatMap((campaign) => {
    const { pace, spent, elapsed } = pacingOf(campaign, now)
    if (pace !== 'ahead' && pace !== 'behind') return []
    return {
      ...about(campaign),
      title: `${nameOf(campaign)} is spending too ${pace === 'ahead' ? 'fast' : 'slowly'}`,
      detail: `${formatShare(spent)} of the budget is spent and ${formatShare(elapsed)} of the time has passed.`,
    }
  })
  return [
    ...grouped(rejected, 'campaigns:rejected', 'were rejected'),
    ...grouped(offPace, 'campaigns:off-pace', 'are off pace'),
  ]
}
