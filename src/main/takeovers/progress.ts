import type { Reach, Takeover, TakeoverScreen } from '../../shared/contract/takeovers.ts'
import { REACHES } from '../../shared/contract/takeovers.ts'
import { toInstant } from '../../shared/time.ts'
import { OUTCOME } from '../changes/outcomes.ts'
import type { Paging } from '../jobs/store.ts'
import { selectPage } from '../store/select-page.ts'
import type { TakeoverParts } from './context.ts'
import type { StoredTakeover } from './store.ts'

/** Each active takeover's rows, with what VERSE last showed of their screens. */
const REACHED = `(
  SELECT t.id takeover_id, r.seq, r.account_id, r.target_id, r.message, s.venue_id,
    coalesce(s.doc ->> 'label', r.name) label,
    CASE
      WHEN r.state = 'failed' THEN 'failed'
      WHEN r.state IN ('skipped', 'cancelled') THEN 'skipped'
      WHEN r.state != 'done' THEN 'waiting'
      WHEN s.status IS NOT 'online' THEN 'offline'
      WHEN ${OUTCOME} IS NOT 'confirmed' THEN 'unconfirmed'
      WHEN s.playlist_id IS NOT t.playlist_id THEN 'changed'
      ELSE 'showing'
    END reach
  FROM takeovers t CROSS JOIN job_steps r ON r.job_id = t.id
    LEFT JOIN screens s ON s.account_id = r.account_id AND s.id = r.target_id
  WHERE t.ended_at IS NULL
) r`

const BY_REACH = `instr('${REACHES.join()}', ',' || reach)`

/** How far a takeover has come, judged by what VERSE has shown and not by what was sent. */
export function createProgress({ db, bulk, platform }: TakeoverParts) {
  function countReaches(id: string): Record<Reach, number> {
    const counts = {
      failed: 0,
      skipped: 0,
      changed: 0,
      offline: 0,
      unconfirmed: 0,
      waiting: 0,
      showing: 0,
    }
    const sql = `SELECT reach, count(*) n FROM ${REACHED} WHERE takeover_id = ? GROUP BY reach`
    for (const { reach, n } of db.all<{ reach: Reach; n: number }>(sql, id)) counts[reach] = n
    return counts
  }

  /** The screens that a put-back gave up on, and that nobody has since put right or unpaired. */
  function countStranded({ playlistId }: StoredTakeover, putBackId: string): number {
    return bulk.rows(putBackId).filter((row) => {
      const screen = platform.screens.find(row)
      if (!screen || (row.state !== 'failed' && row.state !== 'cancelled')) return false
      return screen.playlistId === playlistId || screen.playlistId === undefined
    }).length
  }

  function present(takeover: StoredTakeover): Takeover {
    const { id, startedAt, endedAt, putBackId } = takeover
    const job = bulk.progress(id)
    const common = { ...takeover, startedAt: toInstant(startedAt), total: job?.total ?? 0 }
    if (endedAt === null) {
      const heldBy = job?.heldBy ?? null
      return { ...common, state: 'active', endedAt, screens: countReaches(id), left: 0, heldBy }
    }
    const putBack = putBackId ? bulk.progress(putBackId) : undefined
    const waiting = putBack?.waiting ?? 0
    const stranded =
      putBack && putBack.failed + putBack.cancelled > 0 ? countStranded(takeover, putBack.id) : 0
    return {
      ...common,
      state: waiting > 0 ? 'ending' : stranded > 0 ? 'incomplete' : 'ended',
      endedAt: toInstant(endedAt),
      screens: null,
      left: waiting + stranded,
      heldBy: putBack?.heldBy ?? null,
      putBackId: putBack?.id ?? null,
    }
  }

  return {
    present,
    screens: (id: string, missed: boolean, paging: Paging) =>
      selectPage<TakeoverScreen>(db, {
        select: `account_id accountId, target_id id, label, reach, message, coalesce(
          (SELECT v.name FROM venues v WHERE v.account_id = r.account_id AND v.id = r.venue_id),
          venue_id, '') venueName`,
        from: REACHED,
        filters: [
          ['takeover_id = ?', id],
          [`? AND reach NOT IN ('waiting', 'showing')`, missed ? 1 : undefined],
        ],
        orderBy: `${BY_REACH}, seq`,
        ...paging,
      }),
  }
}
