import { setImmediate as nextTurn } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import type { Account } from '../../../../shared/contract/accounts.ts'
import { hasCode, isSetback } from '../../../../shared/errors.ts'
import { toUnits } from '../../../../shared/money.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { HOUR, toDay } from '../../../../shared/time.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import type { CampaignDoc } from '../../../edits/docs.ts'
import { readDelivery } from '../reports/read-delivery.ts'
import type { VerseParts } from '../surface.ts'
import {
  type CampaignBook,
  isEstimated,
  monthsToAsk,
  nextBook,
  storedCampaignBook,
} from './campaign-book.ts'
import { ledgerKey } from './key.ts'
import { endOf } from './months.ts'

/** Entering every poll of a live campaign would fill the ledger with pennies. */
const ENTER_EVERY_MS = HOUR

/** So that a long history is worked through over several polls, and holds none of them up. */
const REPORTS_PER_PASS = 40

/** As many campaigns as can be entered in a few milliseconds. */
const BATCH = 25

type Reports = CampaignBook['reports']

interface Pass {
  /** When the poll that read the campaigns began. */
  seenAt: number
  asked: boolean
  signal: AbortSignal
}

/** Returns the way to enter the spend of an account's campaigns, just synced. */
export function createCampaignBooks(parts: VerseParts, mirror: Mirror<CampaignDoc>) {
  const { db, checkTimes, clock, accounts, ledger } = parts
  /** Each account's last whole pass, and when its token had been given. */
  const passes = new Map<string, { at: number; keyedAt: string }>()
  /** Accounts with reports still to read. */
  const behind = new Set<string>()

  function bookOf(account: Account, { id }: CampaignDoc): CampaignBook | undefined {
    const key = ledgerKey(account, 'campaign', id)
    const row = db.get<{ doc: string }>('SELECT doc FROM campaign_books WHERE key = ?', key)
    if (!row) return undefined
    const book = storedCampaignBook.parse(row.doc)
    return { ...book, seenAt: checkTimes.unsaved(['campaign_books', key]) ?? book.seenAt }
  }

  function saveBook(key: string, before: CampaignBook | undefined, book: CampaignBook) {
    const { seenAt } = book
    const save = () =>
      db.run('REPLACE INTO campaign_books VALUES (?, ?)', key, JSON.stringify(book))
    if (before && isDeepStrictEqual({ ...before, seenAt }, book)) {
      checkTimes.note(['campaign_books', key], seenAt, save)
    } else {
      checkTimes.forget(['campaign_books', key])
      save()
    }
  }

  function enter(account: Account, campaign: CampaignDoc, fetched: Reports, seenAt: number) {
    const { id, name, spent } = campaign
    // Its zero is a placeholder, which must not take back what was entered before.
    if (campaign.spentUnknown) return
    const before = bookOf(account, campaign)
    if (!before && toUnits(spent.amount) === 0n) return
    // Another token may have read the campaign since, and its figure must not be undone.
    const isOvertaken = before && before.seenAt > seenAt && before.seenAt <= clock.now()
    const book = isOvertaken ? before : nextBook(campaign, before, fetched, seenAt)
    const key = ledgerKey(account, 'campaign', id)
    saveBook(key, before, book)
    for (const [month, amount] of Object.entries(book.shares)) {
      ledger.state({
        key: `${key} ${month}`,
        category: 'campaign_spend',
        total: { amount, currency: spent.currency },
        day: `${month}-01`,
        accountId: account.id,
        description: isEstimated(book, month) ? `${name} (month estimated)` : name,
        path: pathTo('campaigns', { accountId: account.id, id }),
      })
    }
  }

  // The last chance to enter what a deleted campaign spent since the last pass.
  mirror.onChange(({ accountId, before, after }) => {
    if (!before || after) return
    const account = accounts.get(accountId)
    const book = bookOf(account, before)
    // Rows also go when a new token sees another workspace, which may be staging's or not.
    if (!book && passes.get(accountId)?.keyedAt !== account.keyedAt) return
    const isNews = toUnits(before.spent.amount) > toUnits(book?.spent ?? '0')
    if (isNews) enter(account, before, {}, Math.floor(clock.now()))
  })

  async function readMonth(account: Account, campaign: CampaignDoc, month: string, pass: Pass) {
    const days = { from: `${month}-01`, to: toDay(endOf(month) - 1) }
    const request = { query: { group: 'day' }, signal: pass.signal, lane: 'history' } as const
    try {
      const subject = { ...campaign, accountId: account.id }
      const { delivery, gaps } = await readDelivery(parts, subject, days, request)
      const { spend } = delivery
      // The month is then estimated, and its entry says so.
      if (gaps.length > 0) return null
      return spend?.currency === campaign.spent.currency ? spend.amount : null
    } catch (error) {
      if (hasCode(error, 'not_found', 'service_rejected')) return null
      throw error
    }
  }

  /** Reports only refine the months, so trouble with them does not fail the poll. */
  async function readReports(account: Account, campaigns: CampaignDoc[], pass: Pass) {
    const wanted = []
    for (const [index, campaign] of campaigns.entries()) {
      if (wanted.length > REPORTS_PER_PASS) break
      const months = monthsToAsk(campaign, bookOf(account, campaign), pass.seenAt)
      wanted.push(...months.map((month) => ({ campaign, month })))
      if (index % (4 * BATCH) === 0) await nextTurn()
    }
    const fetched = new Map<string, Reports>()
    try {
      for (const { campaign, month } of wanted.slice(0, REPORTS_PER_PASS)) {
        const report = { amount: await readMonth(account, campaign, month, pass), at: pass.seenAt }
        fetched.set(campaign.id, { ...fetched.get(campaign.id), [month]: report })
      }
      return { fetched, hasMore: wanted.length > REPORTS_PER_PASS }
    } catch (error) {
      if (!isSetback(error)) throw error
      return { fetched, hasMore: false }
    }
  }

  return async (accountId: string, pass: Pass) => {
    const isDue =
      pass.asked || Math.abs(pass.seenAt - (passes.get(accountId)?.at ?? 0)) >= ENTER_EVERY_MS
    if (!isDue && !behind.has(accountId)) return
    const account = accounts.get(accountId)
    const all = db
      .all<{ id: string }>('SELECT id FROM campaigns WHERE account_id = ?', accountId)
      .flatMap(({ id }) => mirror.find({ accountId, id }) ?? [])
    const { fetched, hasMore } = await readReports(account, all, pass)
    const campaigns = isDue ? all : all.filter(({ id }) => fetched.has(id))
    for (let at = 0; at < campaigns.length; at += BATCH) {
      db.transaction(() => {
        for (const campaign of campaigns.slice(at, at + BATCH)) {
          enter(account, campaign, fetched.get(campaign.id) ?? {}, pass.seenAt)
        }
      })
      await nextTurn()
    }
    if (isDue) passes.set(accountId, { at: pass.seenAt, keyedAt: account.keyedAt })
    if (hasMore) behind.add(accountId)
    else behind.delete(accountId)
  }
}
