import type { Ref } from '../../../../shared/contract/common.ts'
import { type Uptime, UPTIME_DAYS } from '../../../../shared/contract/screens.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { DAY, MINUTE, toInstant } from '../../../../shared/time.ts'
import type { Parts } from '../../../parts.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { type Span, timeline } from './timeline.ts'
import type { ScreenDoc } from '../../../edits/docs.ts'

/** Polls are about a minute apart. Between two that are further apart than this, nobody watched. */
const LONGEST_GAP_MS = 3 * MINUTE

/** Records each screen's changes of status, and when each account's screens were being watched. */
export function createUptime(parts: Parts, mirror: Mirror<ScreenDoc>) {
  const { db, checkTimes, clock, host, closing } = parts
  /** By account, the span that the next good poll extends. A restart forgets it, as it should. */
  const open = new Map<string, Span>()
  let prunedAt = -Infinity
  const now = () => Math.round(clock.now())
  closing.addEventListener(
    'abort',
    host.onResume(() => open.clear()),
  )

  mirror.onChange(({ accountId, before, after }) => {
    if (after && after.status !== before?.status) {
      db.run(
        'REPLACE INTO screen_transitions VALUES (?, ?, ?, ?)',
        accountId,
        after.id,
        now(),
        after.status,
      )
    } else if (before && !after) {
      db.run(
        'DELETE FROM screen_transitions WHERE account_id = ? AND screen_id = ?',
        accountId,
        before.id,
      )
    }
  })

  function prune() {
    prunedAt = now()
    const cutoff = prunedAt - UPTIME_DAYS * DAY
    db.run('DELETE FROM watched_spans WHERE ended_at < ?', cutoff)
    // The last transition before the cutoff stays: it is the status at the start of what is kept.
    db.run(
      `DELETE FROM screen_transitions AS t WHERE at < ?1 AND EXISTS (
         SELECT 1 FROM screen_transitions later WHERE later.account_id = t.account_id
           AND later.screen_id = t.screen_id AND later.at > t.at AND later.at <= ?1)`,
      cutoff,
    )
  }

  function recordPass(accountId: string) {
    const to = now()
    const last = open.get(accountId)
    const from = last && to >= last.to && to - last.to <= LONGEST_GAP_MS ? last.from : to
    open.set(accountId, { from, to })
    const sql = 'REPLACE INTO watched_spans SELECT id, ?, ? FROM accounts WHERE id = ?'
    const row = ['watched_spans', accountId, String(from)]
    if (to > from) checkTimes.note(row, to, () => db.run(sql, from, to, accountId))
    if (to - prunedAt > DAY) prune()
  }

  /** Runs a poll of every screen. The time between two good ones in a row was watched. */
  async function watching<Result>(accountId: string, poll: () => Promise<Result>) {
    try {
      const result = await poll()
      recordPass(accountId)
      return result
    } catch (error) {
      // A poll is cancelled to make way for one that the operator asked for.
      if (!hasCode(error, 'cancelled')) open.delete(accountId)
      throw error
    }
  }

  function history({ accountId, id }: Ref, days: number): Uptime {
    checkTimes.save()
    const range = { from: now() - days * DAY, to: now() }
    const stretches = timeline(
      range,
      db.all(
        `SELECT started_at "from", ended_at "to" FROM watched_spans
         WHERE account_id = ? AND ended_at > ? ORDER BY started_at`,
        accountId,
        range.from,
      ),
      db.all(
        'SELECT at, status FROM screen_transitions WHERE account_id = ? AND screen_id = ? ORDER BY at',
        accountId,
        id,
      ),
    )
    const total = (status: string | null) =>
      stretches.reduce((sum, each) => sum + (each.status === status ? each.to - each.from : 0), 0)
    return {
      onlineMs: total('online'),
      offlineMs: total('offline'),
      unknownMs: total(null),
      stretches: stretches.map(({ from, to, status }) => ({
        from: toInstant(from),
        to: toInstant(to),
        status,
      })),
    }
  }

  return { watching, history }
}
