import type { Ref } from '../../../../shared/contract/common.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { nextOpening } from '../../../../shared/opening-hours.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { MINUTE } from '../../../../shared/time.ts'
import { lastSyncs } from '../../../sync/last-syncs.ts'
import type { Parts } from '../../../parts.ts'
import { stored } from '../../../store/stored.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { venueDetails } from '../../../venues/venues.ts'
import { dropped, judge, returned, type Verdict, type Watch, watchSchema } from './watch.ts'
import type { ScreenDoc } from '../../../edits/docs.ts'

/** Polls are about a minute apart. After a longer gap, Placard was asleep, stopped or cut off. */
const LONGEST_GAP_MS = 3 * MINUTE
const DOUBT_MS = 2 * MINUTE
const ONE = 'WHERE account_id = ? AND screen_id = ?'

const storedWatch = stored('screen’s outage', watchSchema)

const SAYS = { offline: 'is offline', flapping: 'keeps going offline', back: 'is back online' }

/**
 * Changes are noted as they are stored, and judged only when a whole poll has ended. So an outage
 * is told in one piece, and nothing is ever said on the strength of an old status.
 */
export function createScreenAlerts(
  parts: Pick<Parts, 'db' | 'checkTimes' | 'clock' | 'alerts'>,
  mirror: Mirror<ScreenDoc>,
) {
  const { db, clock, alerts } = parts
  const doubts = new Map<string, number>()
  const cutOff = new Set<string>()

  function read({ accountId, id }: Ref): Watch | null {
    const row = db.get<{ doc: string }>(`SELECT doc FROM screen_watches ${ONE}`, accountId, id)
    return storedWatch.read(db, row?.doc) ?? null
  }

  function save({ accountId, id }: Ref, watch: Watch | null, dueAt: number | null = 0) {
    if (!watch) return db.run(`DELETE FROM screen_watches ${ONE}`, accountId, id)
    const doc = JSON.stringify(watch)
    return db.run('REPLACE INTO screen_watches VALUES (?, ?, ?, ?)', accountId, id, dueAt, doc)
  }

  const resolve = ({ accountId, id }: Ref) =>
    alerts.resolve({ kind: 'screen_offline', accountId, subject: id })

  mirror.onChange(({ accountId, before, after }) => {
    if (!before || (before.status === after?.status && before.venueId === after.venueId)) return
    const ref = { accountId, id: before.id }
    const watch = read(ref)
    const now = Math.round(clock.now())
    if (after?.status === before.status) {
      save(ref, watch)
    } else if (after?.status === 'offline') {
      const hasConnected = before.status === 'online' || after.lastSeenAt !== null
      if (hasConnected) save(ref, dropped(watch, now))
    } else if (after?.status === 'online') {
      save(ref, watch && returned(watch, now))
    } else {
      save(ref, null)
      resolve(ref)
    }
  })

  function tell(ref: Ref, label: string, venue: string, news: Verdict['news']) {
    if (news === 'back' || news === 'over') resolve(ref)
    if (news === null || news === 'over') return
    alerts.raise({
      kind: news === 'back' ? 'screen_back' : 'screen_offline',
      accountId: ref.accountId,
      subject: ref.id,
      title: `${label} ${SAYS[news]}`,
      body: `At ${venue}.`,
      mention: venue,
      path: pathTo('screens', ref),
      filed: news === 'back',
    })
  }

  function judgeDue(accountId: string, now: number) {
    const due = db.all<{ id: string; label: string; venueId: string; doc: string }>(
      `SELECT s.id, s.doc ->> 'label' label, s.venue_id venueId, w.doc
       FROM screen_watches w CROSS JOIN screens s ON s.account_id = w.account_id AND s.id = screen_id
       WHERE w.account_id = ? AND due_at <= ?`,
      accountId,
      now,
    )
    const doubtUntil = doubts.get(accountId) ?? 0
    // Working out an opening is slow, and a chain's venues share their hours.
    const openings = new Map<string, number | null>()
    for (const [venueId, screens] of Map.groupBy(due, (screen) => screen.venueId)) {
      const venue = venueDetails(db, { accountId, id: venueId })
      const key = JSON.stringify([venue.timeZone, venue.hours])
      if (!openings.has(key)) openings.set(key, nextOpening(venue, now))
      const circumstances = { now, opensAt: openings.get(key) ?? null, doubtUntil }
      for (const { id, label, doc } of screens) {
        const known = storedWatch.read(db, doc)
        if (!known) continue
        const { news, watch, dueAt } = judge(known, circumstances)
        save({ accountId, id }, watch, dueAt)
        tell({ accountId, id }, label, venue.name, news)
      }
    }
  }

  return {
    /** Runs a poll of every screen, and then says whatever is due. */
    async after<Result>(accountId: string, poll: () => Promise<Result>): Promise<Result> {
      const gap = clock.now() - (lastSyncs(parts, 'screens').get(accountId) ?? Infinity)
      const result = await poll().catch((error: unknown) => {
        if (hasCode(error, 'unreachable', 'timeout')) cutOff.add(accountId)
        throw error
      })
      const now = Math.round(clock.now())
      const wasBlind = cutOff.delete(accountId) || gap > LONGEST_GAP_MS
      // Doubt is not renewed until it has been settled, or slow polls would put it off for ever.
      if (wasBlind && !doubts.has(accountId)) doubts.set(accountId, now + DOUBT_MS)
      db.transaction(() => judgeDue(accountId, now))
      if (now >= (doubts.get(accountId) ?? 0)) doubts.delete(accountId)
      return result
    },
    /** Opening hours have changed, so what was waiting for an opening is looked at again. */
    reconsider: (accountId: string) => {
      db.run('UPDATE screen_watches SET due_at = 0 WHERE account_id = ?', accountId)
    },
  }
}
