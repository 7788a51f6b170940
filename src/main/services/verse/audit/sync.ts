import { z } from 'zod'
import { hasCode } from '../../../../shared/errors.ts'
import { MINUTE, toInstant } from '../../../../shared/time.ts'
import { createBlankFinder, describeBlanks } from '../../../net/blank-fields.ts'
import { createLoopCheck, isUsualPageSize, pageKey, SMALLEST_PAGE } from '../../../net/paging.ts'
import { readRows } from '../../../net/tolerant.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'
import type { RemotePage } from '../../../sync/mirror.ts'
import { AUDIT_FILTERS, CURSOR_PARAMETER, PAGE_SIZE } from '../assumptions.ts'
import { type ListPage, readListPage } from '../lists.ts'
import type { VerseParts } from '../surface.ts'
import type { Entries } from './entries.ts'
import { type EntryDoc, wireEntry } from './wire.ts'

/** An entry may appear after later ones have, so each pass reads back this far again. */
const OVERLAP_MS = 10 * MINUTE
const MOST_UNREAD_KEPT = 1000
const SOURCE = 'VERSE’s audit log'
const STUCK = `${SOURCE} does not page as Placard expects, so only part was read.`

/** The part of the query that asks for a page after the first. */
const storedPosition = z.record(z.string(), z.string())
type Position = z.infer<typeof storedPosition>

const progress = z.object({
  /** Everything up to this time has been read. */
  through: z.number().nullable(),
  /** A pass that has not ended. It is stored with each page, so it resumes after a restart. */
  pass: z
    .object({ startedAt: z.number(), newest: z.number().nullable(), next: storedPosition })
    .optional(),
  /** Why each entry was left out, by id. No later pass reads them again, so they are kept here. */
  unread: z.record(z.string(), z.string()).default({}),
  /** How many more were left out than `unread` has room for. */
  moreUnread: z.number().default(0),
  /** The fields left blank in entries that are stored, as sentences. */
  blanks: z.array(z.string()).default([]),
})
type Progress = z.infer<typeof progress>
const storedProgress = stored('audit log position', progress)

const isSaidToGoOn = ({ hasMore, unknownField, isFull, total = 0, rows }: ListPage) =>
  hasMore ?? (isFull || unknownField !== undefined || total > rows.length)

/** Where the next page is, if there may be one. `times` are those of this page's entries. */
function after(
  page: ListPage,
  times: number[],
  since: number,
  here: Position,
): Position | undefined {
  const [first, last] = [times[0], times.at(-1)]
  // In case the time filter is ignored: a list that runs backwards has nothing new past here.
  const isPast = first !== undefined && last !== undefined && first > last && last < since
  if (isPast || page.hasMore === false) return undefined
  if (page.next) return { ...here, ...page.next }
  // The documented reply has no cursor and no stated size, so any sizeable page is continued by time.
  if (first === undefined || last === undefined) return undefined
  if (!isSaidToGoOn(page) && page.rows.length < SMALLEST_PAGE) return undefined
  return first < last
    ? { [AUDIT_FILTERS.from]: toInstant(Math.max(...times)) }
    : { [AUDIT_FILTERS.to]: toInstant(Math.min(...times) + 1) }
}

function withUnread(before: Progress, { docs, skipped }: RemotePage<EntryDoc>) {
  const unread = new Map(Object.entries(before.unread))
  let { moreUnread } = before
  for (const { id } of docs) unread.delete(id)
  for (const [index, { id, reason }] of skipped.entries()) {
    const key = id ?? `with no id, number ${index + 1}`
    if (unread.has(key) || unread.size < MOST_UNREAD_KEPT) unread.set(key, reason)
    else moreUnread++
  }
  return { unread: Object.fromEntries(unread), moreUnread }
}

export function createAuditSync(parts: VerseParts, entries: Entries) {
  const { db, clock, verse } = parts
  const saved = createSnapshots(parts, 'audit-progress', { shape: storedProgress })
  const progressOf = (accountId: string): Progress =>
    progress.parse(saved.get({ accountId, id: 'log' }) ?? { through: null })

  /** Returns whether it reached the end of what is new. */
  async function readPass(accountId: string, signal: AbortSignal) {
    const ref = { accountId, id: 'log' }
    const { through, pass, blanks: earlierBlanks } = progressOf(accountId)
    const since = through === null ? -Infinity : through - OVERLAP_MS
    const startedAt = pass?.startedAt ?? clock.now()
    const checkForLoop = createLoopCheck(STUCK)
    const finder = createBlankFinder(wireEntry)
    // The pass begins again next time, and keeps what it has read.
    const giveUp = () => saved.put(ref, { ...progressOf(accountId), pass: undefined })
    let newest = pass?.newest ?? through
    let lastKey: string | undefined

    for (let position: Position | undefined = pass?.next ?? {}; position;) {
      const query = {
        limit: String(PAGE_SIZE),
        [AUDIT_FILTERS.from]: through === null ? undefined : toInstant(since),
        ...position,
      }
      let page: ListPage
      try {
        const request = { path: '/audit', query, signal, lane: 'history' } as const
        page = readListPage(await verse.sendFor(accountId, request), query)
        // Asked for by time, the same page comes again if the filter is ignored, or was all there is.
        const isRepeatedByTime = !position[CURSOR_PARAMETER] && pageKey(page.rows) === lastKey
        if (!isRepeatedByTime) checkForLoop(page.rows)
        else if (isSaidToGoOn(page) || isUsualPageSize(page.rows.length)) {
          giveUp()
          return false
        } else page = { ...page, hasMore: false }
      } catch (error) {
        // A stored cursor may have expired.
        if (hasCode(error, 'service_rejected', 'not_found', 'bad_reply')) giveUp()
        throw error
      }
      lastKey = pageKey(page.rows)
      const read = readRows(page.rows, wireEntry)
      for (const row of page.rows) finder.see(row)
      const times = read.docs.map(({ at }) => Date.parse(at))
      // An entry dated in the future must not hide those that come before it.
      if (times.length > 0) newest = Math.min(startedAt, Math.max(newest ?? 0, ...times))
      const next: Position | undefined = after(page, times, since, position)
      const blanks = [...new Set([...earlierBlanks, ...describeBlanks(SOURCE, finder.blanks())])]
      db.transaction(() => {
        entries.add(accountId, read.docs.toReversed())
        saved.put(ref, {
          through: next ? through : newest,
          pass: next && { startedAt, newest, next },
          ...withUnread(progressOf(accountId), read),
          blanks: blanks.slice(-2),
        })
      })
      position = next
    }
    return true
  }

  return async (accountId: string, signal: AbortSignal) => {
    // A resumed pass ends at the moment when it began, so another follows it.
    if (progressOf(accountId).pass) await readPass(accountId, signal)
    const isWhole = await readPass(accountId, signal)
    const { unread, moreUnread, blanks } = progressOf(accountId)
    const skipped = Object.entries(unread).map(([id, reason]) => `audit entry ${id} (${reason})`)
    const cut = `${SOURCE} sent what looks like a full page, and no way to ask for the rest.`
    return {
      skipped,
      skippedCount: skipped.length + moreUnread,
      gaps: isWhole ? blanks : [cut, ...blanks],
    }
  }
}
