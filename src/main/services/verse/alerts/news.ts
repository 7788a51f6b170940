import type { AlertKind } from '../../../../shared/alert-kinds.ts'
import { formatMoney } from '../../../../shared/money.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { isPastFirstSync } from '../../../sync/last-syncs.ts'
import type { Parts } from '../../../parts.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import type { InvoiceDoc } from '../agency/wire.ts'
import type { CampaignDoc } from '../../../edits/docs.ts'
import type { CreativeDoc } from '../creatives/wire.ts'
import type { PayoutDoc } from '../payouts/wire.ts'

interface News {
  kind: AlertKind
  title: string
  body: string
  /** Where the list has no page for one row. */
  path?: string
}

/** What a row's status says, given the row as it was: null for one that is newly listed. */
type Reading<Doc> = (doc: Doc, before: Doc | null) => News | null

export const campaignNews: Reading<CampaignDoc> = ({ name, status, spent, budget }, before) => {
  if (status === 'rejected') {
    const body = 'It did not pass VERSE’s review. Duplicate it with other creatives, or delete it.'
    return { kind: 'campaign_rejected', title: `${name} was rejected`, body }
  }
  if (status === 'finished') {
    const body = `It spent ${formatMoney(spent)} of ${formatMoney(budget)}.`
    return { kind: 'campaign_finished', title: `${name} has finished`, body }
  }
  const wasUnapproved = !before || ['pending_review', 'rejected'].includes(before.status)
  if (!wasUnapproved || (status !== 'live' && status !== 'scheduled')) return null
  const body = status === 'live' ? 'It is live.' : 'It will start on schedule.'
  return { kind: 'campaign_approved', title: `${name} was approved`, body }
}

export const creativeNews: Reading<CreativeDoc> = ({ name, status }) => {
  if (status === 'ready')
    return { kind: 'creative_ready', title: `${name} is ready`, body: 'Campaigns can use it now.' }
  if (status !== 'rejected') return null
  const body = 'VERSE did not accept the creative. Upload another file.'
  return { kind: 'creative_rejected', title: `${name} was rejected`, body }
}

export const payoutNews: Reading<PayoutDoc> = ({ period, status, amount }) => {
  const subject = `The payout for ${period}`
  if (status === 'paid')
    return {
      kind: 'payout_paid',
      title: `${subject} was paid`,
      body: `${formatMoney(amount)} was sent.`,
    }
  if (status !== 'failed') return null
  const body = `${formatMoney(amount)} was not sent. Check the bank details in your VERSE workspace.`
  return { kind: 'payout_failed', title: `${subject} failed`, body }
}

export const invoiceNews: Reading<InvoiceDoc> = ({ number, status, total, dueAt }, before) => {
  if (status === 'draft' || status === 'void' || (before && before.status !== 'draft')) return null
  const body = `${total ? formatMoney(total) : 'No total given'}${dueAt ? `, due ${dueAt.slice(0, 10)}` : ''}.`
  return { kind: 'invoice_issued', title: `Invoice ${number} was issued`, body, path: '/invoices' }
}

/**
 * Tells of each change of status in a list, as it is stored. A webhook only causes a poll, so
 * there is one way in, and a change is told once whatever saw it.
 */
export function tellNews<Doc extends { id: string; status: string | null }>(
  { db, alerts, accounts }: Pick<Parts, 'db' | 'alerts' | 'accounts'>,
  list: string,
  mirror: Mirror<Doc>,
  read: Reading<Doc>,
): void {
  mirror.onChange(({ accountId, before, after }) => {
    if (before && after && before.status === after.status) return
    const old = before && read(before, before)
    if (old) alerts.resolve({ kind: old.kind, accountId, subject: before.id })

    const news = after && read(after, before)
    if (!news || (!before && !isPastFirstSync(db, accountId, list))) return
    const { parentId, label } = accounts.get(accountId)
    alerts.raise({
      path: pathTo(list, { accountId, id: after.id }),
      ...news,
      title: parentId ? `${label}: ${news.title}` : news.title,
      accountId,
      subject: after.id,
    })
  })
}
